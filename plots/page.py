"""The frame of an HTML report. Nothing in it is fetched from elsewhere."""

import base64
from html import escape

CSS = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: white; max-width: 1100px;
       margin: 2em auto; padding: 0 1.2em; }
h1 { font-size: 1.6em; } h2 { margin-top: 2em; border-bottom: 1px solid #ddd; } h3 { font-size: 1em; margin-bottom: .4em; }
.verdict { padding: .7em 1em; margin: .6em 0; border-left: 6px solid #E69F00; background: #fdf6e6; }
.verdict.agrees { border-color: #009E73; background: #e9f7f2; }
.verdict.disagrees { border-color: #D55E00; background: #fbece3; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: .9em; margin: .5em 0; }
th, td { text-align: left; vertical-align: top; padding: .25em .7em; border-bottom: 1px solid #e6e6e6; }
th { border-bottom-color: #777; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
td.agrees, td.holds { color: #00734f; font-weight: 600; }
td.disagrees, td.fails, td.crashed { color: #b34700; font-weight: 600; }
td.inconclusive { font-weight: 600; }
.muted { color: #666; }
figure { margin: 1.2em 0; } figure img { max-width: 100%; } figcaption { font-weight: 600; margin-bottom: .3em; }
summary { cursor: pointer; margin: .6em 0; }
"""


def tag(name: str, text: str, mood: str = "") -> str:
    return f'<{name} class="{mood}">{escape(text)}</{name}>' if mood else f"<{name}>{escape(text)}</{name}>"


def folded(summary: str, html: str) -> str:
    return f"<details>{tag('summary', summary)}{html}</details>"


def embedded(svg: bytes, caption: str) -> str:
    source = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
    return f'<figure>{tag("figcaption", caption)}<img alt="{escape(caption)}" src="{source}"></figure>'


def document(title: str, parts: list[str]) -> str:
    return "\n".join(
        [
            '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"{tag('title', title)}<style>{CSS}</style></head><body>",
            tag("h1", title),
            *parts,
            "</body></html>\n",
        ]
    )
