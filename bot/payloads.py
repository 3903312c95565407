"""How the payload of a `/start` link begins, by its kind. Any other payload is a campaign's tag."""

INVITE = "inv_"
QUOTE = "q_"
REFERRAL = "ref_"
INLINE = "i_"
