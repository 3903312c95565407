# The request's ids in words. `.hint` explains one in a line; `.label` is for a button, where the name will not do.
# `.without` is the form after «без».

## Places

place-flat = Квартира
    .label = 🏢 Квартира
place-house = Дом
    .label = 🏡 Дом или дача
place-townhouse = Таунхаус
    .label = 🏘 Таунхаус
place-premises = Нежилое помещение
    .label = 🚪 Своё нежилое помещение
place-business = Бизнес
    .label = 🏭 Бизнес

## Objects

object-flat = Квартира
    .label = Квартира целиком
    .hint = стены и перекрытия; входит ли отделка, зависит от тарифа
    .without = квартиры
object-structure = Стены и перекрытия
    .label = Только стены и перекрытия
    .hint = сама квартира, без ремонта и вещей
    .without = стен и перекрытий
object-house = { $place ->
        [townhouse] Таунхаус
       *[other] Дом
    }
    .hint = само строение, даже недостроенное
    .without = дома
object-outbuilding = Гараж или хозпостройка
    .hint = сарай, летняя кухня, гараж
    .without = хозпостройки
object-bathhouse = Баня
    .hint = отдельно стоящая
    .without = бани
object-premises = Помещение
    .hint = стены и перекрытия нежилого помещения
    .without = помещения
object-finish = Отделка
    .hint = ремонт и встроенные коммуникации
    .without = отделки
object-equipment = Оборудование
    .hint = установленное дополнительно: кондиционеры, антенны, камеры
    .without = оборудования
object-facility = Сооружения
    .hint = забор, ворота, памятник
    .without = сооружений
object-land = Участок
    .hint = земля под домом и вокруг него
    .without = участка
object-contents = Вещи
    .label = Вещи одной суммой
    .hint = мебель, техника и одежда одной суммой, кроме ценностей, стройматериалов, самоходной техники и скважин
    .without = вещей
object-furniture = Мебель по списку
    .hint = в том числе кухонная, встроенная и дачная
    .without = мебели
object-appliances = Техника по списку
    .hint = бытовая техника и электроника
    .without = техники
object-belongings = Прочие вещи по списку
    .hint = одежда, посуда, книги, инструмент
    .without = прочих вещей
object-valuables = Ценности
    .hint = украшения, искусство, антиквариат, а также стройматериалы, самоходная техника и скважины
    .without = ценностей
object-office = Офис или магазин
    .hint = административное, торговое или общественное здание из негорючих материалов, даже недостроенное
    .without = офиса
object-warehouse = Склад
    .hint = складское здание из негорючих материалов
    .without = склада
object-factory = Цех
    .hint = производственное здание из негорючих материалов
    .without = цеха
object-building_partly_combustible = Частично горючее здание
    .hint = любого назначения, со сгораемыми или незащищёнными металлическими конструкциями
    .without = частично горючего здания
object-building_combustible = Горючее здание
    .hint = любого назначения, например деревянное
    .without = горючего здания
object-furnishings = Обстановка
    .hint = мебель, отделка, инвентарь и инструменты
    .without = обстановки
object-stock_noncombustible = Негорючие товары
    .hint = запасы, которые не горят: металл, стекло, камень
    .without = негорючих товаров
object-stock_packed = Товары в горючей упаковке
    .hint = сами не горят, но лежат в картоне, плёнке или дереве
    .without = товаров в горючей упаковке
object-stock_combustible = Горючие товары
    .hint = в том числе электроника на складе
    .without = горючих товаров
object-machinery = Машины и оборудование
    .hint = в том числе компьютеры, на которых работают
    .without = машин и оборудования
object-other_property = Прочее имущество
    .hint = всё, что не подошло под другие пункты
    .without = прочего имущества
object-temporary_housing = Временное жильё
    .hint = аренда, пока в вашем жить нельзя
    .without = временного жилья
object-debris_removal = Расчистка
    .hint = уборка и вывоз обломков после происшествия
    .without = расчистки
object-lock_replacement = Замена замков
    .hint = расходы на новые дверные замки
    .without = замены замков
object-early_return = Досрочное возвращение
    .hint = дорога домой, если из-за происшествия пришлось прервать поездку
    .without = досрочного возвращения
object-relocation = Вывоз и защита вещей
    .hint = перевезти и сберечь то, что уцелело
    .without = вывоза вещей
object-rescue = Спасание имущества
    .hint = расходы на то, чтобы уменьшить ущерб
    .without = спасания имущества
object-lost_rent = Потеря арендной платы
    .hint = доход, которого вы лишились из-за происшествия
    .without = потери арендной платы
object-business_interruption = Перерыв в работе
    .hint = убытки от простоя после происшествия
    .without = перерыва в работе
object-liability = Ответственность
    .label = { $place ->
        [business] Ответственность
       *[other] Ответственность перед соседями
    }
    .hint = если пожар или залив у вас причинит вред другим людям
    .without = ответственности

## Walls

walls-wood = Деревянные
    .hint = брус, бревно, каркас
walls-mixed = Смешанные
    .hint = часть стен каменная, часть деревянная
walls-stone = Каменные
    .hint = кирпич, блоки, бетон

## Risks, as they read inside a sentence

risks-main = основные
risks-vary = у каждого объекта свои
risk-fire = пожар
    .without = пожара
risk-lightning = удар молнии
    .without = удара молнии
risk-explosion = взрыв
    .without = взрыва
risk-water = залив
    .hint = авария труб и вода от соседей
    .without = залива
risk-burst_pipes = авария труб
    .hint = водопровод, отопление, канализация, пожаротушение
    .without = аварии труб
risk-water_from_neighbours = вода от соседей
    .without = воды от соседей
risk-natural = стихия
    .hint = ураган, град, наводнение и другие опасные явления природы
    .without = стихии
risk-aircraft = падение самолёта
    .hint = или другого летательного аппарата
    .without = падения самолёта
risk-vehicle = наезд транспорта
    .without = наезда транспорта
risk-foreign_objects = падение предметов
    .hint = например, дерева или столба
    .without = падения предметов
risk-unlawful = кража и вандализм
    .hint = противоправные действия посторонних
    .without = кражи и вандализма
risk-theft = кража
    .hint = со взломом, а также грабёж и разбой
    .without = кражи
risk-vandalism = вандализм
    .hint = умышленная порча посторонними
    .without = вандализма
risk-glass = бой стёкол
    .without = боя стёкол
risk-surge = скачок напряжения
    .without = скачка напряжения
risk-pollution = загрязнение
    .without = загрязнения
risk-terrorism = терроризм
    .without = терроризма
risk-works_nearby = работы по соседству
    .hint = неосторожные действия посторонних, например на соседней стройке
    .without = работ по соседству
risk-other_external = иное воздействие
    .hint = другие внешние причины из правил страховщика
    .without = иного воздействия
risk-basic_cover = базовое покрытие
    .hint = так назван отдельный пакет; его состав уточнит агент
    .without = базового покрытия
risk-careless_handling = неосторожность
    .hint = ценность повредили нечаянно
    .without = неосторожности
risk-climate = перепад влажности
    .hint = ценность пострадала от изменения температуры или влажности
    .without = перепада влажности
risk-depreciation = утрата стоимости
    .hint = после повреждения ценность стала стоить меньше
    .without = утраты стоимости
risk-transit = перевозка
    .hint = любые повреждения ценности в пути
    .without = перевозки
risk-loading = погрузка и разгрузка
    .without = погрузки и разгрузки
risk-refrigeration = отказ холодильников
    .without = отказа холодильников
risk-seizure = изъятие и арест
    .hint = законные действия правоохранительных органов
    .without = изъятия и ареста
risk-machinery_breakdown = поломка машин
    .without = поломки машин
risk-electronics = отказ электроники
    .hint = повреждение электронного оборудования
    .without = отказа электроники
risk-bodily_injury = вред здоровью
    .hint = если пострадали люди
    .without = вреда здоровью
risk-property_damage = вред имуществу
    .hint = если пострадали чужие вещи или ремонт
    .without = вреда имуществу
risk-employee_intoxication = опьянение работника
    .hint = вред причинил ваш нетрезвый работник
    .without = опьянения работника
risk-rule_breach = нарушение правил
    .hint = ответственный работник нарушил правила эксплуатации здания
    .without = нарушения правил
risk-renovation_damage = вред при ремонте
    .hint = во время ремонта или перепланировки
    .without = вреда при ремонте
risk-heritage = вред антиквариату
    .hint = а также памятникам, коллекциям и произведениям искусства
    .without = вреда антиквариату
risk-lost_profit = упущенная выгода
    .hint = доход, которого лишился потерпевший
    .without = упущенной выгоды
risk-moral_harm = моральный вред
    .without = морального вреда
risk-victim_legal_costs = расходы истца на суд
    .hint = если их взыщут с вас; кроме оплаты его адвоката
    .without = расходов истца на суд
risk-own_legal_costs = ваши расходы на суд
    .hint = и расходы на выяснение причин вреда
    .without = ваших расходов на суд

## Facts. `.condition` is what the tariff requires: it is in view once the fact is ticked.

fact-alarm = { $place ->
        [house] Сигнализация, патруль
        [townhouse] Сигнализация, патруль
       *[other] Сигнализация
    }
fact-guard = Охрана
    .condition = ЧОП или полиция по договору с материальной ответственностью; консьерж не считается
fact-strong_door = Стальная дверь, решётки
fact-extinguishers = Огнетушители
fact-sprinklers = Автопожаротушение
    .hint = система, которая сама тушит огонь
fact-first_or_top_floor = 1-й или последний этаж
fact-seasonal = Живём сезонно
    .hint = не круглый год, как на даче
fact-rented_out = Сдаётся в аренду
fact-vacant = Пустует дольше 30 дней
fact-open_fire = { $place ->
        [flat] Газовая колонка, камин
       *[other] Печь, камин или газ
    }
    .condition = { $place ->
        [flat] с живым огнём; газовая плита не в счёт
       *[other] любой источник открытого огня в доме
    }
fact-old_utilities = Коммуникациям за 25 лет
    .hint = трубы и проводка старше 25 лет
fact-wooden_floors = Деревянные перекрытия
fact-new_build = Новостройка до 2 лет
fact-sauna = { $place ->
        [flat] Сауна в квартире
       *[other] Баня или сауна в доме
    }
fact-garage_attached = Гараж в доме
    .hint = встроен или пристроен
fact-bathhouse_near = Баня рядом
    .condition = не дальше 3 м от дома, даже соседская
fact-shared = { $place ->
        [flat] Комната в коммуналке
       *[other] Часть дома, общая стена
    }
fact-no_foundation = Нет фундамента
fact-contents_in_outbuildings = Вещи в постройках
    .hint = страхуем и вещи в гараже, бане или хозпостройке
fact-under_renovation = Ремонт или стройка
    .hint = работы идут сейчас
fact-single_event = До первого случая
    .condition = после первой выплаты полис закончится
fact-non_aggregate = Неуменьшаемая сумма
    .condition = выплаты не уменьшают страховую сумму
    .without = неуменьшаемой суммы
fact-foreign_currency = Сумма в валюте
    .condition = страховая сумма привязана к курсу
    .without = суммы в валюте
fact-instalments = Рассрочка
    .condition = полис оплачивается частями
    .without = рассрочки

## Deductibles

deductible-unconditional = Безусловная
    .hint = вычитается из каждой выплаты; считается от страховой суммы
    .given = Франшиза { $percent }
deductible-conditional = Условная
    .hint = ущерб не больше франшизы не возмещают, а больший возмещают целиком
    .given = Условная франшиза { $percent }
deductible-of_loss = От убытка
    .hint = вы берёте на себя эту долю любого ущерба
    .given = Франшиза { $percent } от убытка
deductible-example = { $part } из { $loss }
deductible-range = от { $low } до { $high }
