"""Reading the structures and pipes of a LandXML export.

Whatever in a pipe network could bear on the result is used, refused or listed.

    document    the XML, streamed, with the line of each element
    log         the faults, warnings and notes that are gathered on the way
    units       the units that apply to a list of structures or pipes
    networks    which networks, structures and pipes are drains in service
    structures  a structure, in numbers
    pipes       a pipe, in numbers, with its ends in the order of the flow
    plan        the line of a pipe in plan, straight or curved
    agreement   what the file says twice, compared
    unused      what the file says that is not used
    rows        the rows of manholes, pipes and outfalls
"""

from pathlib import Path

from manholekb.network.read.geometry import Geometry
from manholekb.network.read.landxml.agreement import compare_restatements
from manholekb.network.read.landxml.document import read_document
from manholekb.network.read.landxml.log import Log
from manholekb.network.read.landxml.networks import select_drains
from manholekb.network.read.landxml.pipes import read_pipes
from manholekb.network.read.landxml.rows import as_geometry
from manholekb.network.read.landxml.structures import read_structures
from manholekb.network.read.landxml.unused import list_unused


def read_landxml(path: Path) -> Geometry:
    """The drains of a LandXML file, as rows. Its faults are raised together, as one InputError."""
    log = Log(path)
    drains = select_drains(read_document(path), log)
    structures = read_structures(drains, log)
    pipes = read_pipes(drains, structures, log)
    log.raise_faults()

    # A structure that is out of service counts only while a pipe in service still meets it.
    met = {end.id for pipe in pipes for end in pipe.ends}
    structures = [
        structure for structure in structures if structure.part.in_service or structure.id in met
    ]
    compare_restatements(structures, pipes, drains.pipe_names, log)
    list_unused([*(s.part for s in structures), *(pipe.part for pipe in pipes)], log)

    geometry = as_geometry(structures, pipes, log)
    geometry.out_of_service = drains.out_of_service
    geometry.notes, geometry.warnings = log.notes, log.warnings()
    return geometry
