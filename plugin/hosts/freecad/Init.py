"""FreeCAD runs this file at every start, which puts this folder on its path."""
