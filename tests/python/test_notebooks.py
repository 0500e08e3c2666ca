"""What a notebook shows."""

import xml.dom.minidom

import nbclient
import nbformat
import pytest
from support import ENDLESS, ROOT, R, x

import freyd as fr


@pytest.mark.parametrize("name, expected", [
    ("local_algebra", ["xleftarrow", r"\text{total} & 1 & 4 & 4 & 1", "h^{1}", "<svg", "([3, 1, 0], 2)"]),
    ("dmodules", [r"\frac{5}{6}", r"\langle", "[1, 1, 0]"])])
def test_the_examples_run(name, expected):
    notebook = nbclient.execute(nbformat.read(ROOT / f"examples/{name}.ipynb", 4))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    shown = "".join(text for output in outputs for text in output.data.values())
    assert [text for text in expected if text not in shown] == []


def test_long_work_shows_a_line_that_goes_away():
    cell = nbformat.v4.new_code_cell(ENDLESS + """
import contextlib
lines = []
publisher = get_ipython().display_pub
publish = publisher.publish
publisher.publish = lambda data, **others: (lines.append(data), publish(data, **others))
with contextlib.suppress(fr.Interrupted), fr.options(time_limit=3):
    tasks[0]()
print("pairs left" in lines[0]["text/plain"], lines[-1])""")
    outputs = nbclient.execute(nbformat.v4.new_notebook(cells=[cell])).cells[0].outputs
    assert (outputs[0].data, outputs[-1].text) == ({}, "True {}\n")


def test_any_diagram_is_a_picture_and_its_names_stay_text():
    f = fr.identity(fr.cokernel(fr.ideal(R, [x])))
    arrows = [("A", 'f"<b>', f, "B"), ("A", "g", f, "B"), ("B", "h", f, "A"), ("B", "loop", f, "B"), ("B", "k", f, "&")]
    picture = xml.dom.minidom.parseString(fr.diagram(arrows)._repr_svg_())
    assert {node.firstChild.data for node in picture.getElementsByTagName("text")} == {
        text for arrow in arrows for text in arrow if isinstance(text, str)}
