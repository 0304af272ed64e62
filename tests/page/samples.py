"""Small files to drop on the page."""

import io
import math
import zipfile

SPECTRUM = b"range [MPa],count\n80,1000\n"
BARE_RECORD = b"time,stress\n0,0\n1,100\n2,50\n3,400\n4,20\n5,300\n6,0\n"
PNG = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))
TDMS = b"TDSm\x0e\0\0\0\x69\x12\0\0" + bytes(range(256))


def dxf(entities):
    text = f"0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES {entities}0 ENDSEC 0 EOF "
    return text.replace(" ", "\n").encode()


def line(layer, *ends):
    return "0 LINE 8 {} 10 {} 20 {} 11 {} 21 {} ".format(layer, *ends)


def holed_strip():
    """A strip 300 by 100 with a hole of 20, inside a sheet's border."""
    return dxf(line("0", -150, -50, 150, -50) + line("load", 150, -50, 150, 50) +
               line("0", 150, 50, -150, 50) + line("load", -150, 50, -150, -50) +
               "0 CIRCLE 8 0 10 0 20 0 40 10 " + line("border", -900, -400, 900, -400))


def stiffener_drawing(toe_radius=0, has_layers=False):
    """A plate 160 by 16 with fillets of 6. The right toe is at 92, 16 before it is rounded."""
    back = toe_radius * math.tan(math.pi / 8)
    toe = [(92 + back, 16, -math.tan(math.pi / 16)), (92 - back / 2 ** 0.5, 16 + back / 2 ** 0.5, 0)]
    corners = [(0, 0, 0), (160, 0, 0), (160, 16, 0), *(toe if back else [(92, 16, 0)]),
               (86, 22, 0), (86, 56, 0), (74, 56, 0), (74, 22, 0), (68, 16, 0), (0, 16, 0)]
    points = "".join(f"10 {x} 20 {y} 42 {bulge} " for x, y, bulge in corners)
    layers = line("load", 160, 0, 160, 16) + line("fixed", 0, 0, 0, 16) if has_layers else ""
    return dxf(f"0 LWPOLYLINE 8 PART 90 {len(corners)} 70 1 {points}{layers}")


def scan():
    """A toe of radius 1.5 between the plate and a face at 45 degrees."""
    def height(x):
        start = 1.5 * math.tan(math.pi / 8)
        if x >= start:
            return 0
        return -x if x <= -start / math.sqrt(2) else 1.5 - math.sqrt(1.5 ** 2 - (x - start) ** 2)

    rows = "".join(f"{i / 20},{height(i / 20):.5f}\n" for i in range(-120, 300))
    return f"x [mm],y [mm]\n{rows}".encode()


def workbook(sheets):
    """An .xlsx file, from each sheet's name and rows."""
    def cell(value):
        is_text = isinstance(value, str)
        return f'<c t="inlineStr"><is><t>{value}</t></is></c>' if is_text else f"<c><v>{value}</v></c>"

    packed = io.BytesIO()
    numbered = list(enumerate(sheets))
    with zipfile.ZipFile(packed, "w") as archive:
        names = "".join(f'<sheet name="{name}" r:id="s{i}"/>' for i, name in numbered)
        archive.writestr("xl/workbook.xml", f'<workbook xmlns:r="r"><sheets>{names}</sheets></workbook>')
        links = "".join(f'<Relationship Id="s{i}" Type="worksheet" Target="{i}.xml"/>' for i, _ in numbered)
        archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        for i, name in numbered:
            rows = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in sheets[name])
            archive.writestr(f"xl/{i}.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    return packed.getvalue()
