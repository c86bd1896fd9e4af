from pathlib import Path

import click

from loadcalc import InputError, load_vessel
from loadcalc.files.vessel_folder import vessel_folder


@click.command()
@click.argument("vessel_path", metavar="VESSEL", type=Path)
@click.option("--out", "out_path", type=Path, required=True, help="A new or empty folder to write.")
@click.option("--trim", "trims_m", type=click.FloatRange(-50, 50), multiple=True, help="A trim in metres; repeat it.")
def tables(vessel_path: Path, out_path: Path, trims_m: tuple[float, ...]) -> None:
    """Write a complete vessel folder, with tables computed from the hull. They carry no approval."""
    from rich.console import Console
    from rich.progress import Progress

    from loadcalc.files.computed_folder import write_computed_folder
    from loadcalc.files.writing import new_folder
    from loadcalc.judging.computed_tables import compute_tables, usual_trims_m

    folder, vessel = vessel_folder(vessel_path), load_vessel(vessel_path)
    if vessel.hull is None:
        raise InputError(folder / "vessel.toml", "hull", "is missing. Add [hull] with a mesh or offsets.")
    trims = sorted(set(trims_m)) or usual_trims_m(vessel.ship.lbp_m)
    with new_folder(out_path) as draft, Progress(console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task("Computing", total=len(trims))
        computed = compute_tables(vessel, vessel.hull, trims, lambda: progress.advance(task))
        if "cross_curves" not in computed:
            raise InputError(folder, "", "she floats at none of these trims. Give smaller ones with --trim.")
        write_computed_folder(vessel, folder, computed, draft)
    click.echo(f"Wrote {out_path}: {', '.join(computed)} and {len(vessel.tanks)} tank tables.")
    for note in vessel.notes:
        click.echo(f"Note: {note}")
    for name, remedy in (("flooding_angles", "list her [[openings]]"), ("windage", "give hull.superstructures")):
        if name not in computed:
            click.echo(f"Note: there is no {name}.csv. To get it, {remedy}.")
    click.echo("These tables are computed, not approved.")
