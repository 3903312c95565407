"""A policy and its renewal in words, and what they add to a lead's card."""

from decimal import Decimal

from bot.agency.leads import OPEN, Lead, Status
from bot.agency.policies import InsurancePolicy, proposed_policy
from bot.agency.price_changes import PriceStep, explained
from bot.agency.rights import Action, may
from bot.desk.viewer import Viewer, clipped
from bot.desk.views import button
from dialogs.answers import Answers
from dialogs.screen import Block, Button, Row, bold, paragraph
from dialogs.texts import Texts
from dialogs.wording import names
from dialogs.wording.numbers import day, money, percent, signed
from dialogs.wording.prices import tariff_name
from dialogs.wording.vocabulary import texts_for
from pricing.money import add_up, subtract, to_kopecks
from pricing.request import LOAN_BALANCE

_PRODUCT_LENGTH = 120
# More items than this are added up in one row, so that the card fits a message.
_MOST_ITEMS = 5


def term_text(t: Texts, policy: InsurancePolicy) -> str:
    return t("policy-term", start=day(t, policy.start), end=day(t, policy.end))


def policy_text(t: Texts, policy: InsurancePolicy) -> str:
    """Return the policy on one line."""
    number = policy.number and t.private("policy-number", number=policy.number)
    premium = None if policy.premium is None else money(t, policy.premium)
    return ", ".join(filter(None, (number, term_text(t, policy), premium)))


def policy_or_proposed(viewer: Viewer, lead: Lead) -> InsurancePolicy:
    policies = viewer.store.policies
    return policies.get(lead.id) or proposed_policy(lead, policies.get(lead.renews), viewer.tx.now.date())


def card_blocks(viewer: Viewer, lead: Lead) -> list[Block]:
    """Return the lead's policy, or the offer to record it, or else the policy that it is to renew."""
    t, policies = viewer.t, viewer.store.policies
    if policy := policies.get(lead.id):
        title = "policy-title" if lead.reported_status is Status.WON else "policy-title.reopened"
        return [paragraph(bold(t(title)), *described(t, policy), *renewal_state(viewer, lead, policy))]
    if may(viewer.person, Action.RECORD_POLICY, lead):
        proposed = policy_or_proposed(viewer, lead)
        rows = [] if proposed.premium is None else [names.capital(policy_text(t, proposed))]
        return [paragraph(bold(t("policy-offer")), *rows, t("policy-offer.why"))]
    renewed = policies.get(lead.renews) if lead.status is not Status.ERASED else None
    return _renewal_blocks(viewer, lead, renewed) if renewed else []


def record_buttons(viewer: Viewer, lead: Lead) -> list[Button]:
    """Return the answers to the card's offer to record the policy."""
    t = viewer.t
    if not may(viewer.person, Action.RECORD_POLICY, lead) or viewer.store.policies.get(lead.id):
        return []
    x = policy_or_proposed(viewer, lead)
    if x.premium is None:
        return [button(t("policy-do.record"), "policy:edit", lead.id, primary=True)]
    values = lead.id, x.start, x.end, to_kopecks(x.premium)
    accept = button(t("policy-do.accept"), "policy:accept", *values, primary=True)
    return [accept, button(t("policy-do.edit"), "policy:edit", lead.id)]


def quote_button(viewer: Viewer, lead: Lead) -> list[Button]:
    if not (may(viewer.person, Action.QUOTE, lead) and (lead.renews or not lead.estimate)):
        return []
    label = viewer.t("policy-do.requote" if lead.estimate else "policy-do.quote")
    return [button(label, "policy:quote", lead.id)]


def policy_button(viewer: Viewer, lead: Lead) -> list[Button]:
    has_use = lead.status is Status.WON or not viewer.tx.config.form_url
    is_shown = has_use and may(viewer.person, Action.SEND_POLICY, lead)
    return [button(viewer.t("policy-do.open"), "policy:show", lead.id)] if is_shown else []


def described(t: Texts, policy: InsurancePolicy) -> list[Row]:
    product = [clipped(policy.product, _PRODUCT_LENGTH)] if policy.product else []
    return [*product, names.capital(policy_text(t, policy))]


def renewal_state(viewer: Viewer, lead: Lead, policy: InsurancePolicy) -> list[Row]:
    t, today = viewer.t, viewer.tx.now.date()
    if lead.status is not Status.WON:
        return []
    if policy.renewal_day > today:
        return [t("renewal-planned", date=day(t, policy.renewal_day))]
    if renewal_id := viewer.store.policies.renewal_of(lead.id):
        return [t("renewal-lead", id=str(renewal_id))]
    return [t("renewal-planned.soon" if policy.is_running(today) else "renewal-planned.ended")]


def _renewal_blocks(viewer: Viewer, lead: Lead, renewed: InsurancePolicy) -> list[Block]:
    t = viewer.t
    blocks = [paragraph(bold(t("renewal-of", id=str(renewed.lead_id))), *described(t, renewed))]
    if lead.status not in OPEN:
        return blocks
    sold = viewer.store.leads[renewed.lead_id]
    if lead.total is not None and renewed.premium is not None:
        changes = explained(
            renewed.premium, sold.total, viewer.store.policies.price_changes(lead.id), lead.total
        )
        blocks.append(paragraph(*_difference(t, sold, renewed.premium, lead.total, changes)))
    return [*blocks, Block(hints, folded=True)] if (hints := _hints(t, lead)) else blocks


def _difference(t: Texts, sold: Lead, old: Decimal, new: Decimal, changes: list[PriceStep]) -> list[Row]:
    amount = subtract(new, old)
    key = "renewal-price.up" if amount > 0 else "renewal-price.down" if amount else "renewal-price.same"
    title = t(key, old=money(t, old), new=money(t, new), amount=money(t, abs(amount)))
    by_item = [x for x in changes if x.item is not None]
    if len(by_item) > _MOST_ITEMS:
        together = PriceStep(by_item[0].causes, add_up(x.amount for x in by_item))
        changes = [together if x is by_item[0] else x for x in changes if x not in by_item[1:]]
    return [bold(title), *(f"{signed(t, x.amount)} — {_cause(t, sold, x)}" for x in changes)]


def _cause(t: Texts, sold: Lead, change: PriceStep) -> str:
    tariff, quoted = tariff_name(t, sold.offer) if sold.offer else "", money(t, sold.total or Decimal(0))
    text = "; ".join(t(f"renewal-cause.{x}", tariff=tariff, quoted=quoted) for x in change.causes)
    if change.item is not None and sold.estimate:
        titles = names.item_titles(texts_for(t, sold.estimate), Answers.of(sold.estimate.request))
        text += f": {names.lower(titles[change.item])}"
    if change.rates:
        old, new = (percent(t, x) for x in change.rates)
        text += f", {t('renewal-rate', old=old, new=new)}"
    return text


def _hints(t: Texts, lead: Lead) -> list[Row]:
    if not (lead.estimate and (offer := lead.offer)):
        return []
    hints: list[Row] = [t("renewal-hint")]
    if LOAN_BALANCE in lead.estimate.request.answers:
        hints.append(t("renewal-hint.loan"))
    if (best := lead.estimate.best) and best.total < offer.total:
        hints.append(t("renewal-hint.cheaper", tariff=tariff_name(t, best), price=money(t, best.total)))
    return hints
