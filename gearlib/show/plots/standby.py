"""What stands in for a widget in a notebook that was saved and opened again. A widget ends with its kernel."""

from ..output import publish
from ..request import running_cell

WIDGET_TYPE = "application/vnd.jupyter.widget-view+json"
ADVICE = "The controls work only while the notebook is running. To bring them to life, choose Run → Run All Cells."

# JupyterLab shows only "Loading widget..." or an error in the place of a widget that has ended. These rules hide that,
# and show the still. A notebook that is not trusted drops them, but then shows the widget's own still instead.
_STYLE = """<style>
.jp-OutputArea-child:has(+ * .gearlib-standby):not(:has(.jp-OutputArea-output *)),
.jp-OutputArea-child:has(.jp-OutputArea-output .jupyter-widgets):not(:has(.jupyter-widgets-disconnected))
  + :has(.gearlib-standby) {display: none}
.jp-OutputArea-child:not(:has(.jp-OutputArea-output *)) + * .gearlib-standby > [hidden] {display: block !important}
</style>"""


def show_standby(still: str) -> None:
    """Follow the widget that was just shown with a still, as HTML, which is seen only once the widget has ended."""
    if "cellId" in running_cell():  # the output of a batch run has no use for it
        standby = f'<div class="gearlib-standby"><p><em>{ADVICE}</em></p><div hidden>{still}</div></div>'
        publish({"text/html": _STYLE + standby}, "standby")
