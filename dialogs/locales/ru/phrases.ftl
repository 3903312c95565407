doubt-unknown = Не понимаю, что здесь значит «{ $words }».
