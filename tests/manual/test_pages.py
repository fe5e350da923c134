"""The pages of the manual can all be found, and so can the sections that they point to."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]}


def anchors(text):
    headings = re.findall(r"^#+ (.*)", re.sub(r"```.*?```", "", text, flags=re.S), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_to_sections_lead_somewhere():
    links = [
        (page.name, (page.parent / name).resolve() if name else page, anchor)
        for page, text in PAGES.items()
        for name, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)\)", text)
    ]
    assert len(links) > 20
    assert [link for link in links if link[2] not in anchors(PAGES[link[1]])] == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.*?\]\((docs/.*?)\)", PAGES[ROOT / "README.md"], re.M)
    assert {ROOT / name for name in listed} == set(PAGES) - {ROOT / "README.md"}
