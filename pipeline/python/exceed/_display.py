"""How a result shows itself in a notebook."""

import base64
import html


def as_html(title: str, paragraphs: list[str], png: bytes) -> str:
    text = "".join(f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs)

    # A notebook would take text between dollar signs for mathematics, but for these classes.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><h3>{html.escape(title)}</h3>{text}'
        f'<img alt="The figure of the study" style="max-width: min(100%, 50em)" '
        f'src="data:image/png;base64,{base64.b64encode(png).decode()}"></div>'
    )
