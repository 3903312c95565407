## In a channel that draws controls, `controls-ID` takes the place of the text `ID`

controls-privacy-quotes = Saved quotes: { $count }
controls-privacy-terms = Data is erased by itself { $term } after your last contact. You can erase it now, which withdraws your consent.
controls-privacy-stale = That button is out of date. Choose “Erase my data” again.
controls-link-saved = The quote is saved. You can find it in “/my”.
controls-remind-stopped = All right, I will not remind you of renewals. You can turn reminders on again in “/privacy”.
controls-shell-apology = Sorry, something went wrong. Your earlier answers are saved. Please try again.
controls-talk-gone = That application is gone. For a new question, press “Ask an agent”.
