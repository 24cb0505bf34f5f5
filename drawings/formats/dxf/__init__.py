"""Writes DXF R2013 directly as text, which is far faster than building ezdxf's entities. The tests audit it with ezdxf.

`tags` is the notation. `files` puts a drawing together from `header`, `tables`, `spaces` and `objects`. The rest turns
a sheet into such a drawing: users' text, styles, the entity for each item, and the two forms of a sheet.
"""

from pierlink.drawings.formats.dxf.files import Drawing, drawing_unit
from pierlink.drawings.formats.dxf.sheets import sheet_dxf

__all__ = ["Drawing", "drawing_unit", "sheet_dxf"]
