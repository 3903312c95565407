# The request's ids in words. `.hint` explains one in a line; `.label` is for a button, where the name will not do.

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
object-structure = Стены и перекрытия
    .label = Только стены и перекрытия
    .hint = конструктив квартиры без отделки
object-house = { $place ->
        [townhouse] Таунхаус
       *[other] Дом
    }
    .hint = само строение, даже недостроенное
object-outbuilding = Гараж или хозпостройка
    .hint = сарай, летняя кухня, гараж
object-bathhouse = Баня
    .hint = отдельно стоящая
object-premises = Помещение
    .hint = стены и перекрытия нежилого помещения
object-finish = Отделка
    .hint = ремонт и встроенные коммуникации
object-equipment = Оборудование
    .hint = установленное дополнительно: кондиционеры, антенны, камеры
object-facility = Сооружения
    .hint = забор, ворота, памятник
object-land = Участок
    .hint = земля под домом и вокруг него
object-contents = Вещи без описи
    .hint = мебель, техника и одежда одной суммой, кроме ценностей, стройматериалов, самоходной техники и скважин
object-furniture = Мебель по описи
    .hint = в том числе кухонная, встроенная и дачная
object-appliances = Техника по описи
    .hint = бытовая техника и электроника
object-belongings = Прочие вещи по описи
    .hint = одежда, посуда, книги, инструмент
object-valuables = Ценности
    .hint = украшения, искусство, антиквариат, а также стройматериалы, самоходная техника и скважины
object-office = Офис или магазин
    .hint = административное, торговое или общественное здание из негорючих материалов, даже недостроенное
object-warehouse = Склад
    .hint = складское здание из негорючих материалов
object-factory = Цех
    .hint = производственное здание из негорючих материалов
object-building_partly_combustible = Частично горючее здание
    .hint = любого назначения, со сгораемыми или незащищёнными металлическими конструкциями
object-building_combustible = Горючее здание
    .hint = любого назначения, например деревянное
object-furnishings = Обстановка
    .hint = мебель, отделка, инвентарь и инструменты
object-stock_noncombustible = Негорючие товары
    .hint = запасы, которые не горят: металл, стекло, камень
object-stock_packed = Товары в горючей упаковке
    .hint = сами не горят, но лежат в картоне, плёнке или дереве
object-stock_combustible = Горючие товары
    .hint = в том числе электроника на складе
object-machinery = Машины и оборудование
    .hint = в том числе компьютеры, на которых работают
object-other_property = Прочее имущество
    .hint = всё, что не подошло под другие пункты
object-temporary_housing = Временное жильё
    .hint = аренда, пока в вашем жить нельзя
object-debris_removal = Расчистка
    .hint = уборка и вывоз обломков после происшествия
object-lock_replacement = Замена замков
    .hint = расходы на новые дверные замки
object-early_return = Досрочное возвращение
    .hint = дорога домой, если из-за происшествия пришлось прервать поездку
object-relocation = Вывоз и защита вещей
    .hint = перевезти и сберечь то, что уцелело
object-rescue = Спасание имущества
    .hint = расходы на то, чтобы уменьшить ущерб
object-lost_rent = Потеря арендной платы
    .hint = доход, которого вы лишились из-за происшествия
object-business_interruption = Перерыв в работе
    .hint = убытки от простоя после происшествия
object-liability = Ответственность
    .label = { $place ->
        [business] Ответственность
       *[other] Ответственность перед соседями
    }
    .hint = если пожар или залив у вас причинит вред другим людям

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
risk-lightning = удар молнии
risk-explosion = взрыв
risk-water = залив
    .hint = авария труб и вода от соседей
risk-burst_pipes = авария труб
    .hint = водопровод, отопление, канализация, пожаротушение
risk-water_from_neighbours = вода от соседей
risk-natural = стихия
    .hint = ураган, град, наводнение и другие опасные явления природы
risk-aircraft = падение самолёта
    .hint = или другого летательного аппарата
risk-vehicle = наезд транспорта
risk-foreign_objects = падение предметов
    .hint = например, дерева или столба
risk-unlawful = кража и вандализм
    .hint = противоправные действия посторонних
risk-theft = кража
    .hint = со взломом, а также грабёж и разбой
risk-vandalism = вандализм
    .hint = умышленная порча посторонними
risk-glass = бой стёкол
risk-surge = скачок напряжения
risk-pollution = загрязнение
risk-terrorism = терроризм
risk-works_nearby = работы по соседству
    .hint = неосторожные действия посторонних, например на соседней стройке
risk-other_external = иное воздействие
    .hint = другие внешние причины из правил страховщика
risk-basic_cover = базовое покрытие
    .hint = так назван отдельный пакет; его состав уточнит агент
risk-careless_handling = неосторожность
    .hint = ценность повредили нечаянно
risk-climate = перепад влажности
    .hint = ценность пострадала от изменения температуры или влажности
risk-depreciation = утрата стоимости
    .hint = после повреждения ценность стала стоить меньше
risk-transit = перевозка
    .hint = любые повреждения ценности в пути
risk-loading = погрузка и разгрузка
risk-refrigeration = отказ холодильников
risk-seizure = изъятие и арест
    .hint = законные действия правоохранительных органов
risk-machinery_breakdown = поломка машин
risk-electronics = отказ электроники
    .hint = повреждение электронного оборудования
risk-bodily_injury = вред здоровью
    .hint = если пострадали люди
risk-property_damage = вред имуществу
    .hint = если пострадали чужие вещи или ремонт
risk-employee_intoxication = опьянение работника
    .hint = вред причинил ваш нетрезвый работник
risk-rule_breach = нарушение правил
    .hint = ответственный работник нарушил правила эксплуатации здания
risk-renovation_damage = вред при ремонте
    .hint = во время ремонта или перепланировки
risk-heritage = вред антиквариату
    .hint = а также памятникам, коллекциям и произведениям искусства
risk-lost_profit = упущенная выгода
    .hint = доход, которого лишился потерпевший
risk-moral_harm = моральный вред
risk-victim_legal_costs = расходы истца на суд
    .hint = если их взыщут с вас; кроме оплаты его адвоката
risk-own_legal_costs = ваши расходы на суд
    .hint = и расходы на выяснение причин вреда

## Facts. `.condition` is what the tariff requires: it is always in view.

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
fact-wooden_floors = Деревянные перекрытия
fact-new_build = Новостройка до 2 лет
fact-sauna = { $place ->
        [flat] Сауна в квартире
       *[other] Баня или сауна в доме
    }
fact-garage_attached = Гараж в доме
    .hint = встроен или пристроен
fact-bathhouse_near = Баня рядом
    .condition = ближе 3 м от дома, даже соседская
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
fact-foreign_currency = Сумма в валюте
    .condition = страховая сумма привязана к курсу
fact-instalments = Рассрочка
    .condition = полис оплачивается частями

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
