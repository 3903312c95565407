"""The pages of /policies: how to send a list, its preview, and what came of it."""

from bot.desk.viewer import Viewer
from bot.desk.views import button
from bot.policy_lists.limits import MAX_BYTES, MAX_POLICIES
from bot.policy_lists.preview import outcome, preview_blocks
from bot.storage.policy_loads import LoadState
from dialogs.screen import Block, Screen, bold, paragraph


def intro(viewer: Viewer) -> Screen:
    t = viewer.t
    if viewer.tx.config.form_url:
        return Screen([paragraph(bold(t("list-intro")), t("list-intro.by-form"))])
    again = t("list-intro.again", count=MAX_POLICIES, size=MAX_BYTES // 2**20)
    help_rows = [t("list-intro.columns"), "", again, "", t("list-intro.renewals")]
    return Screen(
        [paragraph(bold(t("list-intro")), t("list-intro.send")), Block(help_rows, folded=True)],
        [[button(t("list-button.template"), "load:template")]],
    )


def load_page(viewer: Viewer, load_id: int) -> Screen:
    t, load = viewer.t, viewer.store.policy_loads.get(load_id)
    if not load:
        return Screen([paragraph(t("list-outdated"))])
    report = [button(t("list-button.report"), "load:report", load.id)] if load.preview else []
    if load.state is LoadState.DONE:
        blocks = [paragraph(bold(t("list-done")), *outcome(t, load)), paragraph(t("list-done.find"))]
        return Screen(blocks, [report] if report else [])
    if load.state is LoadState.RUNNING:
        return Screen([paragraph(t("list-running", count=load.planned))])
    assert load.preview, "an erasure deletes every proposal"
    # The preview names clients who have no lead yet, so its message is found by its reader.
    viewer.shows(viewer.person)
    if not load.planned:
        return Screen(preview_blocks(load.preview), [report])
    agree = button(t("list-button.load", count=load.planned), "load:yes", load.id, primary=True)
    cancel = button(t("list-button.cancel"), "load:no", load.id)
    return Screen(preview_blocks(load.preview), [[agree], [*report, cancel]])
