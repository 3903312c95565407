"""A policy is recorded or corrected, and follows its lead when that is reopened, won again or lost."""

from dataclasses import replace

from bot.agency.leads import Change, Lead
from bot.agency.policies import InsurancePolicy
from bot.desk.pages.policy_rows import policy_text
from bot.desk.showing import refresh
from bot.desk.transaction import Transaction, texts_of
from bot.desk.workflow.changes import change_lead
from bot.desk.workflow.client_reminders import offer_reminders
from bot.desk.workflow.renewals import cancel_renewal, plan_renewal


def record_policy(tx: Transaction, lead: Lead, policy: InsurancePolicy) -> None:
    """Store a won lead's policy in place of any that it had, and plan its renewal.

    A commission that the policy does not bring is worked out from the agency's rates.
    """
    store = tx.store
    before, rates = store.policies.get(lead.id), store.commission.rates()
    if before and policy.commission == before.commission and policy.premium != before.premium:
        commission = rates.corrected(policy.premium, lead.offer, before.premium, before.commission)
        policy = replace(policy, commission=commission)
    elif policy.commission is None:
        policy = replace(policy, commission=rates.on(policy.premium, lead.offer))
    if policy == before:
        return
    store.policies.save(policy)
    change_lead(tx, lead, Change.POLICY_RECORDED, text=policy_text(texts_of(tx.actor), policy))
    if not before or (before.start, before.end) != (policy.start, policy.end):
        plan_renewal(tx, policy)
    if renewal_id := store.policies.renewal_of(lead.id):
        refresh(tx, store.leads[renewal_id])
    if not before:
        offer_reminders(tx, lead, policy)


def win_lead(tx: Transaction, lead: Lead) -> None:
    """Mark the lead won. If it was reopened and has a policy already, plan that policy's renewal."""
    change_lead(tx, lead, Change.WON)
    policy = tx.store.policies.get(lead.id)
    if policy and not tx.store.policies.renewal_of(lead.id):
        plan_renewal(tx, policy)


def lose_lead(tx: Transaction, lead: Lead, reason: str) -> None:
    """Mark the lead lost, and delete any policy and renewal that it had. The history still has the policy."""
    if tx.store.policies.get(lead.id):
        tx.store.policies.delete(lead.id)
        cancel_renewal(tx, lead.id)
    change_lead(tx, lead, Change.LOST, text=reason)
