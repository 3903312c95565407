"""The webhook that takes every lead to the operator's CRM."""
