"""Later visits start from a snapshot of Python's memory, or else in the ordinary way without a word."""

import pytest

from app.pages import PAGES

from .driving import READY, go, headline
from .test_access import PAIR

VIEWS = [f"{PAIR}&page={name}" for name in PAGES]
SECRET = "Xq7-unreleased-winch"
LINK = f"teeth=17,43&module=2.5&center-distance=76&title={SECRET}"

# Calls `work` with the one snapshot that is kept, and keeps what it returns: a record, and a key for it.
WITH_SNAPSHOT = """async (work) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("gearcore snapshots"));
    const records = () => database.transaction("records", "readwrite").objectStore("records");
    const [key] = await done(records().index("time").getAllKeys()).then((keys) => keys.reverse());
    const record = await done(records().get(key));
    const bytes = new Uint8Array(await record.value.blob.arrayBuffer());
    const changes = { key, seal: record.value, bytes };
    const result = eval(work)(changes);
    await done(records().clear());
    await done(records().put({ ...record, value: { ...changes.seal, blob: new Blob([changes.bytes]) } }, changes.key));
    database.close();
    return result;
}"""
SPOILED = {
    "one bit": "(kept) => { kept.bytes[kept.bytes.length >> 1] ^= 128 }",
    "linked otherwise": "(kept) => { kept.seal.functions += 1 }",
    "of another build": "(kept) => { kept.key = kept.key.replace(/application\\.\\w+/, 'application.0') }",
}
REFUSALS = {
    # A lack of space shows as the abort of a transaction whose request has succeeded.
    "full": """IDBObjectStore.prototype.put = function (value, key) {
        const request = this.add(value, key);
        request.addEventListener("success", () => this.transaction.abort());
        return request;
    }""",
    "forbidden": "IDBFactory.prototype.open = () => { throw new DOMException('No', 'SecurityError') }",
}
# Every text and every number drawn.
SHOWN = """() => [...Bokeh.index.query((view) => view.el?.checkVisibility?.())].map(({ model }) => [
    model.text ?? "",
    (model.renderers ?? []).map((one) => JSON.stringify(one.data_source?.data, (_, value) =>
        ArrayBuffer.isView(value) ? [...value] : value)),
])"""


def snapshot_state(page):
    return page.wait_for_selector("html[data-snapshot]", state="attached").get_attribute("data-snapshot")


def assert_answered(page):
    """The answer must come with nothing alarming said; the fixture fails on any error in the console."""
    page.wait_for_selector(READY, state="attached", timeout=120_000)
    assert headline(page, "Center distance") == "76 mm"
    assert page.locator("#problem:visible, #restarted:visible, #loader:visible").count() == 0


def visit_again(page):
    page.reload()
    assert_answered(page)
    return snapshot_state(page)


def every_view(page):
    shown = {}
    for link in VIEWS:
        go(page, link)
        shown[link] = page.evaluate(SHOWN)
    go(page, LINK)
    return shown


def test_a_snapshot_holds_no_design_and_gives_the_same_on_every_page(open_app):
    page = open_app(LINK, first=True)
    assert snapshot_state(page) == "kept"
    assert page.evaluate("performance.getEntriesByName('own answer').length"), "The design was not solved before it."
    search = f"({{ bytes }}) => {[SECRET, 'center-distance=76', 'Hob offset']}.map((word) => "
    search += "new TextDecoder('latin1').decode(bytes).includes(word))"
    assert page.evaluate(WITH_SNAPSHOT, search) == [False, False, True]
    ordinary = every_view(page)
    assert visit_again(page) == "restored"
    restored = every_view(page)
    assert min(len(str(shown)) for shown in ordinary.values()) > 500
    assert [link for link in VIEWS if restored[link] != ordinary[link]] == []


def test_a_spoiled_snapshot_is_replaced(open_app):
    page = open_app(LINK)
    assert snapshot_state(page) == "restored"
    for way, spoil in SPOILED.items():
        page.evaluate(WITH_SNAPSHOT, spoil)
        assert visit_again(page) == "kept", way
    assert visit_again(page) == "restored"


@pytest.mark.parametrize("refusal", REFUSALS)
def test_a_browser_that_keeps_nothing_starts_the_ordinary_way(open_app, refusal):
    page = open_app(LINK, first=True, prepare=lambda page: page.add_init_script(REFUSALS[refusal]))
    assert snapshot_state(page) == "refused"
    assert_answered(page)
