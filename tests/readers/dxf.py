"""Prints what ezdxf finds in a drawing, as JSON."""
import json
import sys

import ezdxf
import ezdxf.math

drawing = ezdxf.readfile(sys.argv[1])
audit = drawing.audit()
space = drawing.modelspace()
rooms = space.query('LWPOLYLINE[layer=="A-AREA"]')
print(json.dumps({
    "problems": [entry.message for entry in audit.errors + audit.fixes],
    "units": drawing.units,
    "layers": sorted({entity.dxf.layer for entity in space}),
    "areas": [ezdxf.math.area(room.vertices()) for room in rooms if room.closed],
    "texts": [text.plain_text() for text in space.query("TEXT")],
    "dimensions": [round(dimension.get_measurement(), 4) for dimension in space.query("DIMENSION")],
}))
