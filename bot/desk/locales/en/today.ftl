today-more-reminders = ⏰ There are more reminders. All of them are in your own chat with the bot: /today
