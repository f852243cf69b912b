"""The enclosure's diagnostic pages, kept as hex in a file."""
import os

PAGE_FILE = "/run/lab/ses-pages.hex"
SUPPORTED_PAGES, CONFIGURATION_PAGE, STATUS_PAGE = 0x00, 0x01, 0x02

Pages = dict[int, bytes]


def read_pages() -> Pages:
    with open(PAGE_FILE, encoding="utf-8") as lines:
        words = " ".join(line.partition("#")[0] for line in lines).replace(",", " ").split()
    data = bytes(int(word, 16) for word in words)
    pages: Pages = {}
    while data:
        end = 4 + int.from_bytes(data[2:4], "big")
        pages[data[0]], data = data[:end], data[end:]
    return pages


def write_pages(pages: Pages) -> None:
    """Replaces the file in one step, so that the handler never reads half of it."""
    with open(PAGE_FILE + ".new", "w", encoding="ascii") as lines:
        for page in pages.values():
            for start in range(0, len(page), 16):
                print(page[start:start + 16].hex(" "), file=lines)
            print(file=lines)
    os.replace(PAGE_FILE + ".new", PAGE_FILE)
