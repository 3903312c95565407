"""/agency and /me: how the agency and its agents present themselves to clients."""

from bot.desk.colours import NAMED_COLOURS, PRESET_COLOURS, colour_text
from bot.desk.viewer import Viewer
from bot.desk.views import button
from bot.documents.palette import DEFAULT_COLOUR
from dialogs.hours.wording import hours_text, opening_text
from dialogs.screen import Block, Button, Row, Screen, bold, in_rows, italic, paragraph

# Each has the text `agency-FIELD` or `me-FIELD`, with the attributes `ask`, `hint` and `unset`.
AGENCY_FIELDS = ("name", "greeting", "phone", "hours", "logo", "colour")
CONTACT_FIELDS = ("name", "phone")


def agency(viewer: Viewer) -> Screen:
    t, values = viewer.t, _agency_values(viewer)
    blocks = [paragraph(bold(t("agency-title")), t("agency-title.about")), _listed(viewer, "agency", values)]
    if hours := viewer.operator.public.hours:
        now, zone = viewer.tx.now, viewer.tx.config.timezone.key
        if hours.is_open(now):
            state = t("agency-open")
        else:
            state = t("agency-closed", opening=opening_text(t, hours.next_opening(now), now))
        blocks.append(paragraph(t("agency-now", time=f"{now:%H:%M}", zone=zone, state=state)))
    preview = button(t("agency-preview"), "agency:preview", primary=True)
    return Screen(blocks, [*_field_buttons(viewer, "agency", values), [preview]])


def ask_agency(viewer: Viewer, *, field: str) -> Screen:
    presets = PRESET_COLOURS if field == "colour" else ()
    current = viewer.store.branding.colour() or DEFAULT_COLOUR
    buttons = [
        button(
            ("✅ " if NAMED_COLOURS[name] == current else "") + viewer.t(f"colour-{name}").capitalize(),
            "agency:paint",
            name,
        )
        for name in presets
    ]
    return _question(viewer, "agency", field, _agency_values(viewer)[field], in_rows(buttons, 2))


def contact(viewer: Viewer) -> Screen:
    t, values = viewer.t, _contact_values(viewer)
    blocks = [paragraph(bold(t("me-title")), t("me-title.about")), _listed(viewer, "me", values)]
    return Screen(blocks, _field_buttons(viewer, "me", values))


def ask_contact(viewer: Viewer, *, field: str) -> Screen:
    return _question(viewer, "me", field, _contact_values(viewer)[field], [])


def _agency_values(viewer: Viewer) -> dict[str, str]:
    """Return each field in words, empty if it is unset."""
    t, branding = viewer.t, viewer.store.branding
    details, colour = branding.details(), branding.colour()
    return {
        "name": details.name,
        "greeting": details.greeting,
        "phone": details.phone,
        "hours": hours_text(t, details.hours) if details.hours else "",
        "logo": t("agency-logo.set") if branding.logo() else "",
        "colour": colour_text(t, colour) if colour else "",
    }


def _contact_values(viewer: Viewer) -> dict[str, str]:
    viewer.shows(viewer.person)
    return viewer.store.agent_contacts.get(viewer.person.id)._asdict()


def _listed(viewer: Viewer, section: str, values: dict[str, str]) -> Block:
    t = viewer.t
    return paragraph(
        *(
            (f"{t(f'{section}-{x}')}: ", value or italic(t(f"{section}-{x}.unset")))
            for x, value in values.items()
        )
    )


def _field_buttons(viewer: Viewer, section: str, values: dict[str, str]) -> list[list[Button]]:
    return in_rows([button(viewer.t(f"{section}-{x}"), f"{section}:ask", x) for x in values], 2)


def _question(viewer: Viewer, section: str, field: str, value: str, choices: list[list[Button]]) -> Screen:
    t, key = viewer.t, f"{section}-{field}"
    rows: list[Row] = [bold(t(f"{key}.ask")), t(f"{key}.hint")]
    blocks, last_row = [paragraph(*rows)], [button(t("desk-cancel"), f"{section}:show")]
    if value:
        blocks.append(paragraph(t.private("agency-current", value=value)))
        last_row.append(button(t("agency-clear"), f"{section}:clear", field))
    return Screen(blocks, [*choices, last_row])
