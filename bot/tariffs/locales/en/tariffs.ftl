## What is in force, and the history

tariffs-current = Version { $number } is in force
    .packaged = The packaged tariffs are in force
tariffs-origin = as packaged
    .own = your edition, version { $number }
    .off = switched off
tariffs-scheduled = Scheduled
    .row = Version { $number } from { $day }: { $tariffs }
tariffs-history = Version history
    .empty = There are no versions of your own yet.
tariffs-entry = Version { $number } · { $by } · { $tariffs } · { $status }
tariffs-admin = an admin
tariffs-since = from { $day }
tariffs-status =
    .in-force = in force
    .scheduled = scheduled
    .replaced = replaced
    .withdrawn = withdrawn { $by }

## Adopting and rolling back

tariffs-ask = Put these changes into effect?
    .now = Put these changes into effect now?
    .day = Tap the day in the calendar from which the changes apply. The changes take effect at 00:00 ({ $zone }).
    .confirm = Put these changes into effect from { $day }?
    .keys = [yes/no]
tariffs-adopted = Version { $number } has taken effect. Saved quotes do not change.
    .later = Version { $number } takes effect on { $day } at 00:00. Until then, prices stay as they are.
    .withdrawn = These changes were version { $number }, which has been withdrawn.
tariffs-cancelled = Cancelled. The tariffs stay as they were.
tariffs-closed = This question is closed. To change the tariffs, send the workbook again.
tariffs-past = That date has passed. Tariffs cannot be backdated.
tariffs-which-year = { $past } has passed, and tariffs are never backdated. To start them now, leave out --from. If you meant { $ahead }, give the date with its year.
tariffs-needs-yes = Nothing was written: there is no terminal to ask in. Add --yes.
tariffs-outdated = The tariffs have changed in the meantime.
    .again = The tariffs have changed in the meantime, so nothing was written. Comparing the workbook with them again…
    .repeat = The tariffs have changed in the meantime, so nothing was written. Run the command again.
tariffs-undo-ask = Withdraw version { $number }? All that it changed or added is undone at once: { $tariffs }.
    .scheduled = Withdraw scheduled version { $number } ({ $tariffs })? It will not take effect, and today’s prices do not change.
tariffs-undone = Version { $number } is withdrawn.
    .restored = What was in force before it is back: { $tariffs }.
    .removed = The tariffs that it added are removed.
    .scheduled = Version { $number }, scheduled for { $day }, is withdrawn. Today’s prices have not changed.
tariffs-staying = Version { $number } stays scheduled for { $day }.
tariffs-undo-nothing = There is nothing to roll back: the packaged tariffs are in force.
tariffs-button =
    .now = Apply now
    .later = From a date…
    .from = Apply from { $day }
    .cancel = Cancel
    .back = ‹ Back
    .history = History
    .examples = Load the examples
    .examples-yes = Yes, show them to clients
    .undo = Roll back
    .undo-yes = Yes, withdraw

## The workbook on its way out and back

tariffs-file = Tariffs
    .report = Tariff check
    .whole = The whole report
tariffs-caption = The tariffs in force. Edit the workbook and send it here as a file: I will check it, show the changes and ask when to apply them.
tariffs-exported = The tariffs in force are written to { $file }.
    .examples = Examples are added: { $titles }. Their figures are unverified. They are switched on, so clients will see them once the workbook is imported.
tariffs-export-refused =
    .name = The file’s name must end in .xlsx.
    .folder = There is no folder { $folder }.
tariffs-checking = Checking the workbook…
tariffs-progress =
    .reading = Reading sheet “{ $sheet }”
    .pricing = Pricing quotes again: { $done } of { $total }
tariffs-too-large = The file is over { $limit } MB. Remove pictures and other sheets. A list of policies can be split, and /tariffs sends a fresh tariff workbook
tariffs-failed = The workbook could not be checked; the bot’s log has the cause. Tariffs and policies stay as they were.
    .download = The file could not be fetched from the chat. Please send it again.
    .busy = Someone else is changing the tariffs. Try again in a few seconds.
    .file = The file of tariff versions cannot be used. The bot prices by the last good tariffs. Pass this on to whoever runs the server:

## Control examples, and words with two meanings

control-passed = Control examples: { $passed } of { $count } passed.
control-failed = The control example “{ $phrase }” failed. Expected: { $expected }.
control-refusal = a refusal
control-priced = It came to { $total }. Working: { $working }.
control-gaps = Not covered: { $gaps }.
control-declined = It was refused: { $why }.
control-incomplete = The tariff needs more ({ $why }). Add it to the phrase.
control-unread = The phrase is not understood. { $why }
control-formula = The formula in the row “{ $row }” fails: it divides by zero or gives an impossible result.
control-no-day = The example was priced for today, { $day }. If the price depends on the date, give the example its day.
tariffs-other-meaning = In “{ $title }” this code means something else: the kind of object, risk or question differs, or the unit does. Describe it in the same way, or give it another code.
    .scheduled = Once a scheduled version takes effect, this code will mean something else in “{ $title }”. Describe it in the same way, give it another code, or withdraw that version.

## The example products

examples-ask = Load the example products { $titles }?
    .warning = ⚠️ These are only examples: their figures come from public sources and are unverified. Clients will see these offers at once, and can apply for them.
    .undo = “Roll back” in /tariffs removes them.
examples-loaded = The examples are loaded; their figures are unverified. Try typing “flat, mortgage, Sberbank, balance 3m”. /tariffs sends a workbook with them, and “Roll back” removes them.
examples-present = There is nothing to add: the examples are among the tariffs already, or their codes are taken.

## The report

tariffs-faults = Faults in the workbook: { $count }
    .advice = The tariffs stay as they were. Mend the faults and try again.
tariffs-unchanged = No changes: a new version is not needed.
tariffs-changes = Changes to “{ $title }”: { $count }
tariffs-more = …and { $count } more
tariffs-warnings = ⚠️ Take note
tariffs-notice =
    .tenfold = A figure moved tenfold or more: is it a slip? “{ $title }”. { $change }
    .missing = “{ $title }” is not in the workbook, so it will be switched off.
    .stale = “{ $title }” has changed since this workbook was exported. The workbook undoes that, as the list of changes shows. To keep it, export a fresh workbook.
    .upgraded = You did not edit “{ $title }”, and the package has updated it since. The package’s new edition is used.
    .none-left = No tariff will be left on: the bot will have no price to give.
    .scheduled = { $version } stays scheduled.
    .overlap = { $version } stays scheduled, and changes the same tariff. Edits do not add up: the version that starts later replaces the whole tariff.
impact = Impact on the latest quotes: { $count }
    .sample = Impact on sample quotes: { $count } (none are stored yet)
impact-shown = The price that the client sees: { $tally }
impact-tariff = Under “{ $title }”: { $tally }
impact-unused = no offers for these quotes, before or after
impact-outcome =
    .rise = { $count } up
    .fall = { $count } down
    .stay = { $count } unchanged
    .appear = { $count } newly offered
    .vanish = { $count } no longer offered
impact-together = together { $by }
impact-largest = The largest moves
impact-quote = No. { $number }
impact-no-offer = no offer

## A change

change-added = Added: { $what } ({ $details })
change-removed = Removed: { $what } ({ $details })
change-reordered = another order of { $list }
change-rate = rate for “{ $cover }”
change-new-tariff = a new tariff
change-yes = yes
change-no = no
