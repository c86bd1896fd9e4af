import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.base.quantities import distinct


@given(st.lists(st.floats(-1e6, 1e6) | st.sampled_from([0.0, 1.0])), st.sampled_from([[], [np.nan], [-np.inf]]))
def test_distinct_is_numpys_unique_and_hides_no_nan(numbers, odd):
    values = np.array(numbers + odd)
    np.testing.assert_array_equal(distinct(values), np.unique(values))
