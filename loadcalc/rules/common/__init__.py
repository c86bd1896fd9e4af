"""What a rule and a rule set are, and the measures that several rule sets share.

Read `rule.py` first, then `rule_set.py`.
"""
