"""The workbench and its command."""

from __future__ import annotations

from pathlib import Path

import FreeCAD
import FreeCADGui

from pierlink_freecad.panel import Panel

_ICON = str(Path(__file__).with_name("icon.svg"))


class DesignCommand:
    panel: Panel | None = None

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": "Design connections", "ToolTip": "Of the selected walls and beams", "Pixmap": _ICON}

    def IsActive(self) -> bool:
        return FreeCAD.ActiveDocument is not None and not FreeCADGui.Control.activeDialog()

    def Activated(self) -> None:
        DesignCommand.panel = Panel()
        FreeCADGui.Control.showDialog(DesignCommand.panel)


class PierlinkWorkbench(FreeCADGui.Workbench):
    MenuText, ToolTip, Icon = "pierlink", "Connections of coupled shear walls", _ICON

    def Initialize(self) -> None:
        FreeCADGui.addCommand("Pierlink_Design", DesignCommand())
        self.appendToolbar("pierlink", ["Pierlink_Design"])
        self.appendMenu("pierlink", ["Pierlink_Design"])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
