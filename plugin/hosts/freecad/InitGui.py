"""FreeCAD runs this file when its window opens."""

import FreeCADGui
from pierlink_freecad.workbench import PierlinkWorkbench

FreeCADGui.addWorkbench(PierlinkWorkbench())
