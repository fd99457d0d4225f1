"""Reads the PVD file of a folder with an XML parser: it names one VTU file, which is there."""
import sys
from pathlib import Path
from xml.etree import ElementTree

[path] = Path(sys.argv[1]).glob("*.pvd")
[entry] = ElementTree.parse(path).getroot().findall("Collection/DataSet")
assert sorted(entry.attrib) == ["file", "part", "timestep"]
assert entry.get("file") == path.stem + "_000000.vtu"
assert (path.parent / entry.get("file")).is_file()
