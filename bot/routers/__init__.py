"""Handlers. Each reads its update and returns a `Job`, or None; it neither sends nor stores.

Handlers and filters must be `async`: aiogram runs the others, `F.…` included, in a thread.
"""

from aiogram import Dispatcher

from bot.routers import dialog


def make_dispatcher() -> Dispatcher:
    # Dialog state is committed with its update, which aiogram's own storage cannot do.
    dispatcher = Dispatcher(disable_fsm=True)
    # The dialog takes whatever reaches it in a private chat, so it comes last.
    dispatcher.include_routers(dialog.make_router())
    return dispatcher
