"""The manual's links lead somewhere, it stays inside the project, and its OIDs are those of mibs/."""
import os
import re
import unittest
from collections import Counter
from urllib.parse import unquote

from running import ROOT, run

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]

FENCED_CODE = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
INLINE_CODE = re.compile(r"`[^`\n]*`")
LINK = re.compile(r"\]\(([^)\s]+)[^)]*\)|^\[[^]]+\]: +(\S+)", re.MULTILINE)
HEADING = re.compile(r"^#+ +(.*)", re.MULTILINE)
EXTRAS_FOLDER = re.compile(r"/shared\b|\bshared/")

OID = re.compile(r"\.?\b1\.3\.6(?:\.\d+)+")
NAME_AND_OID = re.compile(rf"`([\w.-]+)` \| `({OID.pattern})`(.*)")
NAMED_NUMBER = re.compile(r"[\w-]+\(\d+\)")


def links_in(text):
    """The targets of the relative links."""
    prose = INLINE_CODE.sub("code", FENCED_CODE.sub("", text))
    targets = [inline or reference for inline, reference in LINK.findall(prose)]
    return [unquote(target) for target in targets if not re.match(r"[a-z]+:", target)]


def anchors_in(text):
    """As GitHub makes them from the headings: a repeated one gets -1, -2 and so on."""
    headings = [re.sub(r"\]\([^)]*\)", "", heading) for heading in HEADING.findall(FENCED_CODE.sub("", text))]
    counts = Counter(re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", "-") for heading in headings)
    return {f"{anchor}-{repeat}" if repeat else anchor for anchor, count in counts.items() for repeat in range(count)}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = (page.parent / path).resolve() if path else page
    if not (target.exists() and target.is_relative_to(ROOT)):
        return False
    return not anchor or (target.suffix == ".md" and anchor in anchors_in(target.read_text()))


def translate(*arguments):
    """Asks snmptranslate, with the project's MIB files and none of the machine's settings."""
    command = ["snmptranslate", "-M", ROOT / "mibs", "-m", "ALL", "-IR", "-Ir", "-Ln", *arguments]
    return run(*command, env=os.environ | {"SNMPCONFPATH": os.devnull}).stdout.strip()


class Pages(unittest.TestCase):
    def test_every_relative_link_and_anchor_resolves(self):
        links = [(page, link) for page in PAGES for link in links_in(page.read_text())]
        self.assertTrue(links)
        broken = [f"{page.relative_to(ROOT)}: {link}" for page, link in links if not resolves(page, link)]
        self.assertFalse(broken, "\n" + "\n".join(broken))

    def test_a_broken_link_is_noticed(self):
        page = ROOT / "docs/oids.md"
        text = "[a](none.md) [`b`](traps.md#none) [c](#none) [d](../..) [e](traps.md#storms) [f](https://example.com)"
        self.assertEqual(
            ["none.md", "traps.md#none", "#none", "../.."],
            [link for link in links_in(text) if not resolves(page, link)])

    def test_no_page_mentions_the_folder_of_the_extras(self):
        self.assertEqual([], [page.name for page in PAGES if EXTRAS_FOLDER.search(page.read_text())])


class OidReference(unittest.TestCase):
    def setUp(self):
        self.text = (ROOT / "docs/oids.md").read_text()
        self.rows = NAME_AND_OID.findall(self.text)
        self.assertTrue(self.rows)

    def test_every_number_stands_beside_a_name(self):
        self.assertEqual(OID.findall(self.text), [oid for _, oid, _ in self.rows])

    def test_every_name_has_its_number(self):
        for name, oid, _ in self.rows:
            with self.subTest(name):
                self.assertEqual(translate("-On", name), oid)

    def test_every_named_value_has_its_number(self):
        for name, _, description in self.rows:
            if values := NAMED_NUMBER.findall(description):
                with self.subTest(name):
                    [syntax] = re.findall(r"^\s*SYNTAX\s.*", translate("-Td", name), re.MULTILINE)
                    self.assertEqual(set(), set(values) - set(NAMED_NUMBER.findall(syntax)))
