"""Finding one's way in an open deck."""

from playwright.sync_api import expect

BEFORE = """selector => {
    const index = Reveal.getSlides().findIndex((slide) => slide.querySelector(selector));
    Reveal.slide(index - 1, 0, 99);
}"""


def turn_to(page, selector, key="ArrowDown"):
    """The first of these elements, reached by a key from the end of the slide before it."""
    page.evaluate(BEFORE, selector)
    found = page.locator(f".present {selector}")
    expect(found).to_have_count(0)
    page.keyboard.press(key)
    expect(found).to_have_count(1)
    return found
