<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ru" sourcelanguage="en">
<context>
<name>emcdesk</name>
<message><source>"{first}" and "{other}" of the SFN "{sfn}" differ in {column}.</source><translation>у станций «{first}» и «{other}» из ОЧС «{sfn}» различаются значения в столбце {column}.</translation></message>
<message><source>"{id}" is a TV station, and does not receive.</source><translation>«{id}» — ТВ-станция, она не ведёт приём.</translation></message>
<message><source>"{id}" is already the id in row {row}.</source><translation>код «{id}» уже есть в строке {row}.</translation></message>
<message><source>"{key}" cannot be varied.</source><translation>ключ «{key}» нельзя варьировать.</translation></message>
<message><source>"{name}" cannot name a system. Take a name like MSK-66.</source><translation>«{name}» не может быть именем системы. Задайте имя вида МСК-66.</translation></message>
<message><source>"{name}" is not a column of this kind of table.</source><translation>В таблице этого вида нет столбца «{name}».</translation></message>
<message><source>"{name}" is not a coordinate system. Give an EPSG code or one of {names}.</source><translation>«{name}» — не система координат. Укажите код EPSG или одно из названий: {names}.</translation></message>
<message><source>"{name}" is not an encoding.</source><translation>«{name}» — не кодировка.</translation></message>
<message><source>"{sfn}" names both an SFN and a station outside it.</source><translation>«{sfn}» — имя и ОЧС, и станции вне её.</translation></message>
<message><source>"{text}" is not of the form KEY=VALUE.</source><translation>«{text}» не имеет вида КЛЮЧ=ЗНАЧЕНИЕ.</translation></message>
<message><source>"{text}" is not of the form {form}.</source><translation>«{text}» не имеет вида {form}.</translation></message>
<message><source>"{value}" disagrees with another column.</source><translation>«{value}» противоречит другому столбцу.</translation></message>
<message><source>"{value}" does not give one bandwidth.</source><translation>«{value}» не задаёт одну ширину полосы.</translation></message>
<message><source>"{value}" gives two different coordinates.</source><translation>в «{value}» две разные координаты.</translation></message>
<message><source>"{value}" has 60 or more minutes or seconds.</source><translation>в «{value}» минут или секунд 60 или больше.</translation></message>
<message><source>"{value}" is not a coordinate.</source><translation>«{value}» — не координата.</translation></message>
<message><source>"{value}" is not a date such as 31.12.2030.</source><translation>«{value}» — не дата вида 31.12.2030.</translation></message>
<message><source>"{value}" is not a latitude and a longitude.</source><translation>«{value}» — не широта и долгота.</translation></message>
<message><source>"{value}" is not a number.</source><translation>«{value}» — не число.</translation></message>
<message><source>"{value}" is not in {units}.</source><translation>«{value}» задано не в тех единицах; допустимы: {units}.</translation></message>
<message><source>"{value}" is not one of {words}.</source><translation>значение «{value}» недопустимо; возможные значения: {words}.</translation></message>
<message><source>"{value}" is not two values with a slash between.</source><translation>«{value}» — не два значения через косую черту.</translation></message>
<message><source>"{value}" is not understood as a mode of DVB-T2, and is not used.</source><translation>«{value}» не распознано как режим DVB-T2 и не используется.</translation></message>
<message><source>"{value}" is of the other axis. Are latitude and longitude swapped?</source><translation>«{value}» относится к другой оси. Не перепутаны ли широта и долгота?</translation></message>
<message><source>&amp;Application</source><translation>&amp;Заявка</translation></message>
<message><source>&amp;Edit</source><translation>&amp;Правка</translation></message>
<message><source>&amp;File</source><translation>&amp;Файл</translation></message>
<message><source>&amp;Help</source><translation>&amp;Справка</translation></message>
<message><source>&amp;Map</source><translation>&amp;Карта</translation></message>
<message><source>&amp;Study</source><translation>&amp;Экспертиза</translation></message>
<message><source>&amp;Tools</source><translation>&amp;Инструменты</translation></message>
<message><source>&amp;View</source><translation>&amp;Вид</translation></message>
<message><source>(9) as printed, errored blocks over seconds</source><translation>(9) как напечатано: блоков с ошибками в секунду</translation></message>
<message><source>(N+I)/N, dB</source><translation>(N+I)/N, дБ</translation></message>
<message><source>--format, --layer and --service need --out.</source><translation>Для --format, --layer и --service нужен --out.</translation></message>
<message><source>--lang must be ru or en.</source><translation>Для --lang допустимы только ru и en.</translation></message>
<message><source>--remember needs --organisation.</source><translation>Для --remember нужен --organisation.</translation></message>
<message><source>0, 0 stands for missing coordinates.</source><translation>0, 0 означает, что координат нет.</translation></message>
<message><source>1. Stations</source><translation>1. Станции</translation></message>
<message><source>10 W or less on so high a mast is unusual. Is the power in kW?</source><translation>10 Вт и меньше на такой высокой опоре бывает редко. Не в киловаттах ли мощность?</translation></message>
<message><source>10 m above the ground</source><translation>10 м над землёй</translation></message>
<message><source>10 with clutter, else 100</source><translation>10 с клаттерами, иначе 100</translation></message>
<message><source>2 m above the roofs</source><translation>2 м над крышами</translation></message>
<message><source>2. Terrain and people</source><translation>2. Рельеф и население</translation></message>
<message><source>3. Area and step</source><translation>3. Область и шаг</translation></message>
<message><source>43, 46 and 49 are usual in dBm. Is the power really in W?</source><translation>43, 46 и 49 обычны для дБм. Действительно ли мощность в ваттах?</translation></message>
<message><source>56.4934 may be degrees or 56°49'34" here. Add the marks, or map it as deg.</source><translation>56.4934 здесь может означать градусы или 56°49'34". Добавьте знаки или укажите при сопоставлении, что это градусы.</translation></message>
<message><source>95 % confidence, %</source><translation>Доверительный интервал 95 %, %</translation></message>
<message><source>95 % interval</source><translation>Интервал 95 %</translation></message>
<message><source>A .gpkg, .kmz, .mif or .csv file; a map as .png, .svg or .pdf; or a folder.</source><translation>Файл .gpkg, .kmz, .mif или .csv; карта .png, .svg или .pdf; либо папка.</translation></message>
<message><source>A Dask scheduler whose workers compute the tiles.</source><translation>Планировщик Dask, узлы которого выполняют расчёт.</translation></message>
<message><source>A PROJ string, WKT, a MapInfo CoordSys line, or a .prj file.</source><translation>Строка PROJ, WKT, строка CoordSys из MapInfo или файл .prj.</translation></message>
<message><source>A TV station or a sector.</source><translation>ТВ-станция или сектор.</translation></message>
<message><source>A cell may fail for several reasons.</source><translation>В одной ячейке может быть несколько причин нарушения.</translation></message>
<message><source>A change of a zone holds for all the stations that share it.</source><translation>Изменение зоны действует для всех РЭС, которые за неё отвечают.</translation></message>
<message><source>A cluster needs Dask. Install emcdesk with its extra “cluster”.</source><translation>Для кластера нужен Dask. Установите emcdesk с дополнением «cluster».</translation></message>
<message><source>A condition to add or to replace; may be repeated.</source><translation>Добавляемое или заменяемое условие; можно повторять.</translation></message>
<message><source>A condition to take away; may be repeated.</source><translation>Снимаемое условие; можно повторять.</translation></message>
<message><source>A decision never prescribes these measures of the policy: {names}.</source><translation>Эти мероприятия из правил принятия решений никогда не назначаются: {names}.</translation></message>
<message><source>A distribution of C/(N+I).</source><translation>Распределение C/(N+I).</translation></message>
<message><source>A failing cell is put down to the sector of its dominant source, once for each service that fails there. The region's totals count each cell once.</source><translation>Ячейка с помехами относится к сектору главного источника, по одному разу для каждого РЭС ТВ-вещания или ОЧС, приём которых в ней нарушен. В итогах по региону каждая ячейка учтена один раз.</translation></message>
<message><source>A failure that is as bad without the application is not its harm.</source><translation>Нарушение условий ЭМС, которое заявленные РЭС не усиливают, помехой от них не считается.</translation></message>
<message><source>A fault in emcdesk stopped the work: {cause}</source><translation>Работа остановлена из-за ошибки в emcdesk: {cause}</translation></message>
<message><source>A file with keys of the policy.</source><translation>Файл с правилами принятия решений.</translation></message>
<message><source>A filter zone: a file of polygons, or west,south,east,north.</source><translation>Зона установки фильтров: файл полигонов или границы запад,юг,восток,север.</translation></message>
<message><source>A filter's insertion loss shall not exceed {loss:g} dB.</source><translation>Вносимые потери фильтра не должны превышать {loss:g} дБ.</translation></message>
<message><source>A first study, step by step</source><translation>Первая экспертиза шаг за шагом</translation></message>
<message><source>A key of the scenario; may be repeated.</source><translation>Ключ сценария; можно повторять.</translation></message>
<message><source>A margin is the distance to failure in dB; a negative one is a shortfall. Sections, tables with a dot in their number, and formulas in brackets are those of the methodology. BS is a base station and UE a terminal.</source><translation>Запас показывает, сколько децибел остаётся до нарушения условий ЭМС; отрицательный запас — дефицит. Разделы, таблицы с точкой в номере и формулы в скобках — из Методики. БС — базовая станция, АС — абонентская.</translation></message>
<message><source>A mirror to download from.</source><translation>Зеркало, с которого загружать.</translation></message>
<message><source>A name, such as MSK-66.</source><translation>Имя, например МСК-66.</translation></message>
<message><source>A new project, in which the permitted stations count as planned</source><translation>Новый проект, в котором разрешённые РЭС считаются планируемыми</translation></message>
<message><source>A permit, conditions or a refusal for each station applied for</source><translation>Разрешение, условия или отказ для каждого заявленного РЭС</translation></message>
<message><source>A point in WGS 84</source><translation>Точка в WGS 84</translation></message>
<message><source>A profile needs a point at each end.</source><translation>В профиле нужна точка на каждом конце.</translation></message>
<message><source>A project needs a table of TV stations and a table of sectors.</source><translation>Для проекта нужны таблица ТВ-станций и таблица секторов.</translation></message>
<message><source>A project that was saved, with its result</source><translation>Сохранённый проект вместе с результатом</translation></message>
<message><source>A raster of the number of people in each pixel.</source><translation>Растр с числом жителей в каждом пикселе.</translation></message>
<message><source>A refused TV station is not in these figures.</source><translation>ТВ-станции, по которым отказано, в этих результатах не учтены.</translation></message>
<message><source>A scenario, or a project with some.</source><translation>Сценарий или проект со сценариями.</translation></message>
<message><source>A section to include; may be repeated. All by default.</source><translation>Включаемый раздел; можно повторять. По умолчанию все.</translation></message>
<message><source>A sector that may change though not applied for.</source><translation>Сектор, который можно менять, хотя он не заявлен.</translation></message>
<message><source>A sector, TV station or SFN; may be repeated.</source><translation>Сектор, ТВ-станция или ОЧС; можно повторять.</translation></message>
<message><source>A server will learn which places you look at.</source><translation>Сервер будет знать, какие места вы просматриваете.</translation></message>
<message><source>A setting; may be repeated.</source><translation>Настройка; можно повторять.</translation></message>
<message><source>A smaller area, which can be drawn on the map, takes less.</source><translation>Расчёт будет короче, если ограничить область; её можно нарисовать на карте.</translation></message>
<message><source>A source is selected if it is nearer than the limit ({rule}). Towards TV, the distance is that from the base station to the nearest control point, and the limit is applied again at every point. Towards the mobile network, it is that from the TV station to the base station. The gap lies between the nearest edges of the two channels. Scenarios are those of Tables 3.1 and 3.2.</source><translation>Источник отбирается, если он ближе предельного расстояния ({rule}). Для помех приёму ТВ указано расстояние от БС до ближайшей контрольной точки; предел проверяется в каждой точке заново. Для помех сети СПС указано расстояние от ТВ-станции до БС. Сдвиг отсчитан между ближайшими границами каналов. Сценарии — по таблицам 3.1 и 3.2.</translation></message>
<message><source>A station applied for harms nobody by failing here. Where a condition says so, it operates with no claim to protection.</source><translation>Помехи самому заявленному РЭС не затрагивают другие РЭС. Если это установлено условиями, оно работает без требования защиты от помех.</translation></message>
<message><source>A station does harm where it makes an existing or planned station fail, or makes a failure worse by more than {db:g} dB. It is permitted if conditions remove that harm.</source><translation>РЭС создаёт недопустимые помехи, если из-за него нарушаются условия ЭМС действующего или планируемого РЭС либо имеющееся нарушение усиливается более чем на {db:g} дБ. РЭС разрешается, если условия использования устраняют эти помехи.</translation></message>
<message><source>A station to change; may be repeated.</source><translation>РЭС, решение по которому изменяется; можно повторять.</translation></message>
<message><source>A system is already kept as "{name}". Remove or replace it.</source><translation>Система «{name}» уже сохранена. Удалите или замените её.</translation></message>
<message><source>A table of TV stations; may be repeated.</source><translation>Таблица ТВ-станций; можно повторять.</translation></message>
<message><source>A table of sectors; may be repeated.</source><translation>Таблица секторов; можно повторять.</translation></message>
<message><source>A table of the stations applied for; may be repeated.</source><translation>Таблица заявленных РЭС; можно повторять.</translation></message>
<message><source>A table or GIS file of settlements and their population.</source><translation>Таблица или файл ГИС населённых пунктов с числом жителей.</translation></message>
<message><source>A template is filled with the conclusion, not with the annex.</source><translation>По бланку оформляется заключение, а не техническое приложение.</translation></message>
<message><source>ABCDEFGH</source><translation>АБВГДЕЖИ</translation></message>
<message><source>About emcdesk</source><translation>О программе emcdesk</translation></message>
<message><source>Above 3 %, a probability of disruption is no measure of lost locations.</source><translation>Выше 3 % вероятность нарушения не служит мерой потери охвата мест.</translation></message>
<message><source>Above the limit for I/N = {ratio} dB, km²</source><translation>Выше допустимого при I/N = {ratio} дБ, км²</translation></message>
<message><source>Active antenna</source><translation>Активная антенна</translation></message>
<message><source>Add</source><translation>Добавить</translation></message>
<message><source>Add a TV station</source><translation>Добавить ТВ-станцию</translation></message>
<message><source>Add a folder…</source><translation>Добавить папку…</translation></message>
<message><source>Add a layer</source><translation>Добавление слоя</translation></message>
<message><source>Add a layer…</source><translation>Добавить слой…</translation></message>
<message><source>Add a sector</source><translation>Добавить сектор</translation></message>
<message><source>Add a value for…</source><translation>Добавить значение для…</translation></message>
<message><source>Add an interferer</source><translation>Добавить источник помех</translation></message>
<message><source>Add files or folders.</source><translation>Добавить файлы или папки.</translation></message>
<message><source>Add files…</source><translation>Добавить файлы…</translation></message>
<message><source>Add or change a condition</source><translation>Добавление или изменение условия</translation></message>
<message><source>Add or change a condition…</source><translation>Добавить или изменить условие…</translation></message>
<message><source>Add the file of an application, or give stations the status “applied”.</source><translation>Добавьте файл заявки или отметьте РЭС в таблице как заявленные.</translation></message>
<message><source>Add these rows to the table, or replace it with them?</source><translation>Добавить эти строки к таблице или заменить её ими?</translation></message>
<message><source>Added: {text}</source><translation>Добавлено: {text}</translation></message>
<message><source>Address</source><translation>Адрес установки</translation></message>
<message><source>Address of a mirror</source><translation>Адрес зеркала</translation></message>
<message><source>Adds to TV failures, km²</source><translation>Прирост площади помех ТВ, км²</translation></message>
<message><source>Add…</source><translation>Добавить…</translation></message>
<message><source>Administrative data</source><translation>Учётные данные</translation></message>
<message><source>After</source><translation>После мероприятий</translation></message>
<message><source>After the expert's changes, these stations do harm: {names}.</source><translation>После изменений эксперта эти РЭС создают недопустимые помехи: {names}.</translation></message>
<message><source>After, dB</source><translation>После, дБ</translation></message>
<message><source>After, km²</source><translation>После, км²</translation></message>
<message><source>After: {verdict}</source><translation>После: {verdict}</translation></message>
<message><source>All checks</source><translation>Все проверки</translation></message>
<message><source>All checks on one map</source><translation>Все проверки на одной карте</translation></message>
<message><source>All figures of this annex take these conditions as fulfilled.</source><translation>Все результаты в этом приложении получены при выполнении следующих условий.</translation></message>
<message><source>All figures of this annex take these measures of section 9 as fulfilled.</source><translation>Все результаты в этом приложении получены при выполнении следующих мероприятий раздела 9.</translation></message>
<message><source>All files</source><translation>Все файлы</translation></message>
<message><source>All interference, dBm</source><translation>Суммарная помеха, дБм</translation></message>
<message><source>All of the coverage lies within L_min, so nothing was checked.</source><translation>Вся зона покрытия лежит ближе L_min, поэтому ничего не проверено.</translation></message>
<message><source>All of them</source><translation>Все</translation></message>
<message><source>All services</source><translation>Все РЭС</translation></message>
<message><source>All stations applied for are refused, so the application adds nothing.</source><translation>По всем заявленным РЭС отказано, поэтому прироста помех нет.</translation></message>
<message><source>All that {id} leaves harmed</source><translation>РЭС, помехи которым от {id} не устраняются</translation></message>
<message><source>Allow filters at TV receivers</source><translation>Разрешить фильтры ТВ-приёмников</translation></message>
<message><source>Allow filters at TV receivers.</source><translation>Разрешить фильтры ТВ-приёмников.</translation></message>
<message><source>Allowed remedies</source><translation>Допустимые мероприятия</translation></message>
<message><source>Also the terrain that the study does not need.</source><translation>Включить и рельеф, ненужный для экспертизы.</translation></message>
<message><source>Amend the application and search again</source><translation>Изменить заявку и повторить поиск</translation></message>
<message><source>An .xlsx, .gpkg or .mif file; a map as .png, .svg or .pdf; or a folder.</source><translation>Файл .xlsx, .gpkg или .mif; карта в .png, .svg или .pdf; либо папка.</translation></message>
<message><source>An HGT tile must be whole, and keep a name like N56E060.hgt.</source><translation>Лист HGT должен быть целым и сохранять имя вида N56E060.hgt.</translation></message>
<message><source>An appendix lists all.</source><translation>Полный перечень дан в приложении.</translation></message>
<message><source>An end of the profile is outside the terrain.</source><translation>Конец профиля лежит за пределами рельефа.</translation></message>
<message><source>An existing failure may deepen by, dB</source><translation>Допустимое ухудшение там, где ЭМС уже не обеспечивается, дБ</translation></message>
<message><source>An override needs a reason.</source><translation>Для изменения решения нужно указать основание.</translation></message>
<message><source>Analogue TV stations (Table 1.1)</source><translation>Станции аналогового ТВ (таблица 1.1)</translation></message>
<message><source>Antenna</source><translation>Антенна</translation></message>
<message><source>Antenna pattern</source><translation>Диаграмма направленности антенны</translation></message>
<message><source>Antenna patterns and masks</source><translation>Диаграммы направленности и маски</translation></message>
<message><source>Appendix {letter}. {title}</source><translation>Приложение {letter}. {title}</translation></message>
<message><source>Applicant</source><translation>Заявитель</translation></message>
<message><source>Application</source><translation>Заявка</translation></message>
<message><source>Application date</source><translation>Дата заявки</translation></message>
<message><source>Application number</source><translation>Номер заявки</translation></message>
<message><source>Application: No. {number}</source><translation>Заявка № {number}</translation></message>
<message><source>Application: No. {number}, dated {date}</source><translation>Заявка № {number} от {date}</translation></message>
<message><source>Application: dated {date}</source><translation>Заявка от {date}</translation></message>
<message><source>Applied for</source><translation>Заявленные РЭС</translation></message>
<message><source>Applied for, W</source><translation>Заявлено, Вт</translation></message>
<message><source>Applies to</source><translation>Относится к</translation></message>
<message><source>Apply the conditions</source><translation>Применить условия</translation></message>
<message><source>Approved by</source><translation>Руководитель</translation></message>
<message><source>Are W and kW confused?</source><translation>Не перепутаны ли Вт и кВт?</translation></message>
<message><source>Area of the study</source><translation>Область расчёта</translation></message>
<message><source>Area where TV reception fails, km²</source><translation>Площадь помех приёму ТВ, км²</translation></message>
<message><source>Area, km²</source><translation>Площадь, км²</translation></message>
<message><source>Area: west, south, east, north</source><translation>Область: запад, юг, восток, север</translation></message>
<message><source>Area: {area:.2f} km²; pieces: {count}.</source><translation>Площадь: {area:.2f} км²; участков: {count}.</translation></message>
<message><source>Area: {km2} km².</source><translation>Площадь: {km2} км².</translation></message>
<message><source>Areas</source><translation>Площади</translation></message>
<message><source>Areas: {name}</source><translation>Площади: {name}</translation></message>
<message><source>Array columns</source><translation>Столбцов решётки</translation></message>
<message><source>Array gain towards overload, dB</source><translation>Усиление решётки при перегрузке, дБ</translation></message>
<message><source>Array rows</source><translation>Рядов решётки</translation></message>
<message><source>As in the file</source><translation>Как в файле</translation></message>
<message><source>As in the list.</source><translation>Как в списке.</translation></message>
<message><source>As the file says</source><translation>Как указано в файле</translation></message>
<message><source>As understood</source><translation>Как прочитано</translation></message>
<message><source>Assume 30 m buildings without clutter</source><translation>Здания 30 м, если нет клаттеров</translation></message>
<message><source>At least one sector must stay in the application.</source><translation>В заявке должен остаться хотя бы один сектор.</translation></message>
<message><source>Az., °</source><translation>Аз., °</translation></message>
<message><source>Azimuth, °</source><translation>Азимут, °</translation></message>
<message><source>Azimuths, from-to</source><translation>Азимуты, от-до</translation></message>
<message><source>BBER, errored blocks over blocks</source><translation>BBER, доля блоков с ошибками</translation></message>
<message><source>BS</source><translation>БС</translation></message>
<message><source>BS margin, dB</source><translation>Запас БС, дБ</translation></message>
<message><source>BS or UE</source><translation>БС или АС</translation></message>
<message><source>BS overload margin (7.12)</source><translation>Запас по перегр. БС (7.12)</translation></message>
<message><source>BS overload margin, dB</source><translation>Запас по перегрузке от БС, дБ</translation></message>
<message><source>BS receiver filter, dB</source><translation>Фильтр приёмника БС, дБ</translation></message>
<message><source>BS selectivity, MHz:dB</source><translation>Избирательность БС, МГц:дБ</translation></message>
<message><source>BS verdicts</source><translation>Выводы по БС</translation></message>
<message><source>BT.2136 (7) needs the greatest power; give a distribution that has one.</source><translation>для BT.2136 (7) нужна максимальная мощность; задайте распределение, у которого она есть.</translation></message>
<message><source>BT.2136 asks for the criterion C/(N+I).</source><translation>BT.2136 требует критерия C/(N+I).</translation></message>
<message><source>Back</source><translation>Назад</translation></message>
<message><source>Back lobe, dB</source><translation>Задний лепесток, дБ</translation></message>
<message><source>Background map</source><translation>Картографическая подложка</translation></message>
<message><source>Background…</source><translation>Подложка…</translation></message>
<message><source>Bandwidth, MHz</source><translation>Полоса, МГц</translation></message>
<message><source>Base station</source><translation>Базовая станция</translation></message>
<message><source>Base station applied for</source><translation>Заявленная БС</translation></message>
<message><source>Base station that TV jams</source><translation>БС, испытывающая помехи от ТВ</translation></message>
<message><source>Base stations</source><translation>Базовые станции</translation></message>
<message><source>Base stations and terminals in detail</source><translation>Расчёт для базовых и абонентских станций</translation></message>
<message><source>Beamwidth H, °</source><translation>Ширина ДНА гор., °</translation></message>
<message><source>Beamwidth V, °</source><translation>Ширина ДНА верт., °</translation></message>
<message><source>Before</source><translation>До мероприятий</translation></message>
<message><source>Before and after</source><translation>До и после мероприятий</translation></message>
<message><source>Before the edits</source><translation>До правок</translation></message>
<message><source>Before, dB</source><translation>До, дБ</translation></message>
<message><source>Before, km²</source><translation>До, км²</translation></message>
<message><source>Before: {before}. After: {after}.</source><translation>До: {before}. После: {after}.</translation></message>
<message><source>Before: {verdict}</source><translation>До: {verdict}</translation></message>
<message><source>Before: {warning}</source><translation>Только в расчёте «до»: {warning}</translation></message>
<message><source>Bit rate, Mbit/s</source><translation>Скорость передачи, Мбит/с</translation></message>
<message><source>Bits in a block</source><translation>Битов в блоке</translation></message>
<message><source>Blank cells were given the values {values}.</source><translation>Пустым ячейкам заданы значения {values}.</translation></message>
<message><source>Blocked sectors not tried on other blocks{how}: {count}.</source><translation>Секторов, для которых ЭМС не обеспечивается, а другие полосы частот не подбирались{how}: {count}.</translation></message>
<message><source>Blocked sectors to try on other blocks</source><translation>Для скольких секторов подбирать другие полосы</translation></message>
<message><source>Blocking</source><translation>Блокирование</translation></message>
<message><source>Blocking, dBm</source><translation>Блокирование, дБм</translation></message>
<message><source>Blocks in a second</source><translation>Блоков в секунду</translation></message>
<message><source>Blocks on which {id} would pass:</source><translation>Полосы частот, в которых для {id} обеспечивается ЭМС:</translation></message>
<message><source>Both</source><translation>Вместе</translation></message>
<message><source>Both changes are kept.</source><translation>Сохранены оба изменения.</translation></message>
<message><source>Both changes touch {parts}.</source><translation>Оба изменения затрагивают {parts}.</translation></message>
<message><source>Brought to WGS 84 by {name}.</source><translation>Пересчитаны в WGS 84: {name}.</translation></message>
<message><source>Budgets and path profiles</source><translation>Расчёт в точках и профили</translation></message>
<message><source>Budgets at the worst control points</source><translation>Расчёт в наихудших контрольных точках</translation></message>
<message><source>Budgets, section 7</source><translation>Расчёт по разделу 7</translation></message>
<message><source>Budgets, section 8</source><translation>Расчёт по разделу 8</translation></message>
<message><source>Building entry, dB</source><translation>Потери на входе в здание, дБ</translation></message>
<message><source>Building footprints with a height or storeys.</source><translation>Контуры зданий с высотой или этажностью.</translation></message>
<message><source>Building of unknown height, m</source><translation>Здание неизвестной высоты, м</translation></message>
<message><source>Buildings</source><translation>Здания</translation></message>
<message><source>By default "terrain", beside the project.</source><translation>По умолчанию «terrain» рядом с проектом.</translation></message>
<message><source>By default, as many as the bit rate gives.</source><translation>По умолчанию столько, сколько даёт скорость передачи.</translation></message>
<message><source>By default, that of the file.</source><translation>По умолчанию имя файла.</translation></message>
<message><source>By how many dB an existing failure may deepen.</source><translation>На сколько дБ может усилиться уже существующее нарушение.</translation></message>
<message><source>C/(N+I), dB</source><translation>C/(N+I), дБ</translation></message>
<message><source>C/N, dB</source><translation>C/N, дБ</translation></message>
<message><source>CSV: control points and filter zones</source><translation>CSV: контрольные точки и зоны установки фильтров</translation></message>
<message><source>Cache of paths</source><translation>Кэш трасс</translation></message>
<message><source>Cancel</source><translation>Отменить расчёт</translation></message>
<message><source>Cancelled.</source><translation>Отменено.</translation></message>
<message><source>Carriers</source><translation>Несущие</translation></message>
<message><source>Cell</source><translation>Ячейка</translation></message>
<message><source>Cell size, m</source><translation>Размер ячейки, м</translation></message>
<message><source>Cells</source><translation>Ячейки</translation></message>
<message><source>Cells left empty for lack of terrain: {count}.</source><translation>Ячеек, оставшихся пустыми из-за отсутствия рельефа: {count}.</translation></message>
<message><source>Cells of {step:g} m.</source><translation>Ячейки {step:g} м.</translation></message>
<message><source>Cells: {cells}. One run: {time}. Memory: about {gb:.1f} GB.</source><translation>Ячеек: {cells}. Один расчёт: {time}. Память: около {gb:.1f} ГБ.</translation></message>
<message><source>Change a decision by hand, and record the reason.</source><translation>Изменить решение вручную и записать основание.</translation></message>
<message><source>Change conditions</source><translation>Изменить условия</translation></message>
<message><source>Change of the area, km²</source><translation>Изменение площади, км²</translation></message>
<message><source>Change of the margin, dB</source><translation>Изменение запаса, дБ</translation></message>
<message><source>Changes by the expert</source><translation>Изменения, внесённые экспертом</translation></message>
<message><source>Changes of {time} were not saved. Recover them?</source><translation>Изменения от {time} не были сохранены. Восстановить их?</translation></message>
<message><source>Channel</source><translation>Канал</translation></message>
<message><source>Channel (band, MHz)</source><translation>Канал (полоса, МГц)</translation></message>
<message><source>Channel {number}</source><translation>ТВК {number}</translation></message>
<message><source>Check the stations above and the warnings, then decide the application. Each station will be permitted, permitted with conditions, or refused.</source><translation>Проверьте список РЭС и предупреждения, затем примите решение по заявке. Каждое РЭС получит разрешение, разрешение с условиями или отказ.</translation></message>
<message><source>Check the whole coverage</source><translation>Проверять всю зону покрытия</translation></message>
<message><source>Checking every point, pass {number}</source><translation>Проверка всех точек, проход {number}</translation></message>
<message><source>Checking the changed decision…</source><translation>Проверка изменённого решения…</translation></message>
<message><source>Checking the decision</source><translation>Проверка решения</translation></message>
<message><source>Choose a layer in the list, then add its files.</source><translation>Выберите слой в списке, затем добавьте в него файлы.</translation></message>
<message><source>Choose another name, so that the decided project is kept.</source><translation>Выберите другое имя, чтобы сохранить проект с принятым решением.</translation></message>
<message><source>Choose at least one format.</source><translation>Выберите хотя бы один формат.</translation></message>
<message><source>Choose the lists, or drop all the study's files on this window: each goes to its place. If the application has its own file, the base stations count as existing. If not, they count as applied for. A status in a file always holds.</source><translation>Выберите списки или перетащите в это окно все файлы экспертизы: каждый попадёт в своё поле. Если заявка дана отдельным файлом, базовые станции считаются действующими, иначе — заявленными. Статус, указанный в файле, сохраняется всегда.</translation></message>
<message><source>Choosing filters and powers</source><translation>Подбор фильтров и мощностей</translation></message>
<message><source>Chosen as</source><translation>Почему выбрана</translation></message>
<message><source>Chosen key</source><translation>Выбранный ключ</translation></message>
<message><source>Class</source><translation>Класс</translation></message>
<message><source>Class of emission</source><translation>Класс излучения</translation></message>
<message><source>Classes of the land cover</source><translation>Классы земного покрова</translation></message>
<message><source>Clear</source><translation>Очистить</translation></message>
<message><source>Click a cell for its budget, or a mast for its stations</source><translation>Щёлкните по ячейке, чтобы увидеть её расчёт, или по опоре, чтобы выбрать её станции</translation></message>
<message><source>Click a row to see on the map what has changed.</source><translation>Щёлкните строку, чтобы увидеть изменения на карте.</translation></message>
<message><source>Click a station to see on the map what it would harm as applied for.</source><translation>Щёлкните по РЭС, чтобы увидеть на карте, где оно создаёт помехи при заявленных параметрах.</translation></message>
<message><source>Click a value to change it. Its list offers distributions.</source><translation>Щёлкните значение, чтобы изменить его. В списке предлагаются распределения.</translation></message>
<message><source>Click its place, or the mast that it joins</source><translation>Щёлкните место или уже существующую опору</translation></message>
<message><source>Click the corners; a double click ends the line</source><translation>Отмечайте вершины щелчками; двойной щелчок завершает линию</translation></message>
<message><source>Click the map to see the numbers of a cell.</source><translation>Щёлкните по карте, чтобы увидеть расчёт для ячейки.</translation></message>
<message><source>Click the two ends of the profile</source><translation>Щёлкните по двум концам профиля</translation></message>
<message><source>Close</source><translation>Закрыть</translation></message>
<message><source>Clutter</source><translation>Клаттеры</translation></message>
<message><source>Clutter heights</source><translation>Высоты клаттеров</translation></message>
<message><source>Clutter heights, class:m</source><translation>Высоты клаттеров, класс:м</translation></message>
<message><source>Code rate</source><translation>Скорость кода</translation></message>
<message><source>Column</source><translation>Столбец</translation></message>
<message><source>Column of the file</source><translation>Столбец файла</translation></message>
<message><source>Columns…</source><translation>Столбцы…</translation></message>
<message><source>Command line</source><translation>Командная строка</translation></message>
<message><source>Compare with a project</source><translation>Сравнение с проектом</translation></message>
<message><source>Compare with a project…</source><translation>Сравнить с проектом…</translation></message>
<message><source>Compatibility of TV with LTE and 5G at 700/800 MHz, by GKRCh methodology 20-56-02-1.</source><translation>Расчёт ЭМС ТВ-вещания с сетями LTE и 5G в диапазонах 700/800 МГц по Методике ГКРЧ № 20-56-02-1.</translation></message>
<message><source>Compiling the kernels. This happens once and takes about a minute.</source><translation>Компиляция вычислительных ядер. Она выполняется один раз и занимает около минуты.</translation></message>
<message><source>Computed by emcdesk {version}. SHA-256 of the inputs: {hash}.</source><translation>Расчёт выполнен в emcdesk {version}. SHA-256 исходных данных: {hash}.</translation></message>
<message><source>Computed by emcdesk {version}. The SHA-256 hash below covers the stations, terrain files, settings and measures; any change to them changes it.</source><translation>Расчёт выполнен программой emcdesk {version}. Хеш SHA-256, приведённый ниже, охватывает станции, файлы рельефа, настройки и мероприятия и меняется при любом их изменении.</translation></message>
<message><source>Computing…</source><translation>Идёт расчёт…</translation></message>
<message><source>Conclusion of the EMC expertise</source><translation>Заключение экспертизы ЭМС</translation></message>
<message><source>Conclusion, to be signed</source><translation>Заключение экспертизы, на подпись</translation></message>
<message><source>Conclusion…</source><translation>Заключение…</translation></message>
<message><source>Conditions</source><translation>Условия</translation></message>
<message><source>Conditions of use</source><translation>Условия использования</translation></message>
<message><source>Conditions to remove: {numbers}. Stations that lose them: {names}.</source><translation>Снимаются условия: {numbers}. РЭС, с которых они снимаются: {names}.</translation></message>
<message><source>Connecting to the cluster</source><translation>Подключение к кластеру</translation></message>
<message><source>Contents</source><translation>Содержание</translation></message>
<message><source>Control point</source><translation>Контрольная точка</translation></message>
<message><source>Control points</source><translation>Контрольные точки</translation></message>
<message><source>Control points with budgets, for each service.</source><translation>Число контрольных точек с подробным расчётом на каждое РЭС ТВ-вещания или ОЧС.</translation></message>
<message><source>Control points, when zoomed in</source><translation>Контрольные точки (вблизи)</translation></message>
<message><source>Coordinate system</source><translation>Система координат</translation></message>
<message><source>Coordinates</source><translation>Координаты</translation></message>
<message><source>Coordinates in degrees, minutes and seconds</source><translation>Координаты в градусах, минутах и секундах</translation></message>
<message><source>Coordinates, WGS 84</source><translation>Координаты, WGS 84</translation></message>
<message><source>Copied from {id}.</source><translation>Параметры скопированы со станции {id}.</translation></message>
<message><source>Copy</source><translation>Копировать</translation></message>
<message><source>Copy the budget as a table</source><translation>Копировать расчёт как таблицу</translation></message>
<message><source>Copy the table</source><translation>Копировать таблицу</translation></message>
<message><source>Cores, cluster and cache</source><translation>Ядра, кластер и кэш</translation></message>
<message><source>Cores, cluster and cache…</source><translation>Ядра, кластер и кэш…</translation></message>
<message><source>Counting the households</source><translation>Подсчёт домохозяйств</translation></message>
<message><source>Coverage</source><translation>Зона покрытия</translation></message>
<message><source>Coverage radii</source><translation>Радиусы покрытия</translation></message>
<message><source>Coverage, km²</source><translation>Зона покрытия, км²</translation></message>
<message><source>Credit</source><translation>Источник</translation></message>
<message><source>Critical spectrum mask</source><translation>Критическая спектральная маска</translation></message>
<message><source>Cumulative distribution</source><translation>Функция распределения</translation></message>
<message><source>Cumulative distributions</source><translation>Функции распределения</translation></message>
<message><source>DDMMSS</source><translation>ГГММСС</translation></message>
<message><source>D_pol</source><translation>D_пол</translation></message>
<message><source>Dark theme</source><translation>Тёмная тема</translation></message>
<message><source>Dask scheduler</source><translation>Планировщик Dask</translation></message>
<message><source>Data folder: {path}</source><translation>Папка данных: {path}</translation></message>
<message><source>Date</source><translation>Дата</translation></message>
<message><source>Decide</source><translation>Принять решение</translation></message>
<message><source>Decide again</source><translation>Принять решение заново</translation></message>
<message><source>Decide the refused stations again too.</source><translation>Заново рассмотреть и те РЭС, по которым был отказ.</translation></message>
<message><source>Deciding an application</source><translation>Решение по заявке</translation></message>
<message><source>Deciding takes two or three times as long.</source><translation>Принятие решения занимает в два-три раза больше времени.</translation></message>
<message><source>Deciding the application…</source><translation>Принимается решение по заявке…</translation></message>
<message><source>Decision</source><translation>Решение</translation></message>
<message><source>Decision: {decision}</source><translation>Решение: {decision}</translation></message>
<message><source>Decision: {word}.</source><translation>Решение: {word}.</translation></message>
<message><source>Decisions on the stations</source><translation>Решения по РЭС</translation></message>
<message><source>Default</source><translation>По умолчанию</translation></message>
<message><source>Defaults</source><translation>По умолчанию</translation></message>
<message><source>Definition</source><translation>Описание</translation></message>
<message><source>Delete</source><translation>Удалить</translation></message>
<message><source>Details of the application</source><translation>Реквизиты заявки</translation></message>
<message><source>Details…</source><translation>Реквизиты…</translation></message>
<message><source>Detect</source><translation>Определить</translation></message>
<message><source>Did you mean "{name}"?</source><translation>Возможно, имелось в виду «{name}»?</translation></message>
<message><source>Digital TV (BT.2136)</source><translation>Цифровое ТВ (BT.2136)</translation></message>
<message><source>Digital TV stations (Table 1.5)</source><translation>Станции цифрового ТВ (таблица 1.5)</translation></message>
<message><source>Direction</source><translation>Направление</translation></message>
<message><source>Discard</source><translation>Не сохранять</translation></message>
<message><source>Discard the other change</source><translation>Отбросить чужое изменение</translation></message>
<message><source>Disruption by terminals (9)</source><translation>Нарушение из-за АС (9)</translation></message>
<message><source>Distance, km</source><translation>Расстояние, км</translation></message>
<message><source>Distribution of C/(N+I)</source><translation>Распределение C/(N+I)</translation></message>
<message><source>Distributions (SM.2028, Annex 3)</source><translation>Распределения (SM.2028, приложение 3)</translation></message>
<message><source>Do not read a column; may be repeated.</source><translation>Не читать столбец; можно повторять.</translation></message>
<message><source>Document</source><translation>Документ</translation></message>
<message><source>Dominant source</source><translation>Главный источник</translation></message>
<message><source>Dominant: {name}</source><translation>Главный источник: {name}</translation></message>
<message><source>Downlink from, MHz</source><translation>Передача БС от, МГц</translation></message>
<message><source>Downlink to, MHz</source><translation>Передача БС до, МГц</translation></message>
<message><source>Downlink, MHz</source><translation>Передача, МГц</translation></message>
<message><source>Download</source><translation>Загрузить</translation></message>
<message><source>Download of terrain</source><translation>Загрузка рельефа</translation></message>
<message><source>Downloading {name}, {number} of {count}</source><translation>Загрузка {name}, {number} из {count}</translation></message>
<message><source>Drag a box, or click the corners and end with a double click</source><translation>Растяните рамку или отметьте вершины и завершите двойным щелчком</translation></message>
<message><source>Drag a mast to its new place</source><translation>Перетащите опору на новое место</translation></message>
<message><source>Drag to move, and turn the wheel to zoom</source><translation>Перетаскивание сдвигает график, колесо меняет масштаб</translation></message>
<message><source>Draw the area</source><translation>Нарисовать область</translation></message>
<message><source>Drawing the filter zones</source><translation>Построение зон установки фильтров</translation></message>
<message><source>Drawing the maps</source><translation>Построение карт</translation></message>
<message><source>Duplicate</source><translation>Дублировать</translation></message>
<message><source>E = E(50,1) + ΔP + ΔA − L_entry  (7.10), (7.11)</source><translation>E = E(50,1) + ΔP + ΔA − L_зд  (7.10), (7.11)</translation></message>
<message><source>E = E(90,10) + ΔP + D_pol − L(ΔF) − ΔZ  (8.1)</source><translation>E = E(90,10) + ΔP + D_пол − L(ΔF) − ΔZ  (8.1)</translation></message>
<message><source>E.r.p. limit, dBW</source><translation>Ограничение ЭИМ, дБВт</translation></message>
<message><source>E.r.p. limits, dBW</source><translation>Ограничения ЭИМ, дБВт</translation></message>
<message><source>E.r.p. {peak:.1f} dBkW</source><translation>ЭИМ {peak:.1f} дБкВт</translation></message>
<message><source>E.r.p. ΔP, dBkW</source><translation>ЭИМ ΔP, дБкВт</translation></message>
<message><source>E.r.p., kW</source><translation>ЭИМ, кВт</translation></message>
<message><source>EIRP limit by direction</source><translation>ограничение ЭИИМ по направлению</translation></message>
<message><source>EIRP limit, dBW</source><translation>Ограничение ЭИИМ, дБВт</translation></message>
<message><source>EIRP limits, dBW</source><translation>Пределы ЭИИМ, дБВт</translation></message>
<message><source>EIRP, W</source><translation>ЭИИМ, Вт</translation></message>
<message><source>EIRP, dBW</source><translation>ЭИИМ, дБВт</translation></message>
<message><source>EIRP, kW</source><translation>ЭИИМ, кВт</translation></message>
<message><source>E_limit (4.3)</source><translation>E_доп (4.3)</translation></message>
<message><source>E_limit (4.3), dB(µV/m)</source><translation>E_доп (4.3), дБ(мкВ/м)</translation></message>
<message><source>E_limit = −34 + NF − G + F + 20 lg f  (4.3)</source><translation>E_доп = −34 + NF − G + F + 20 lg f  (4.3)</translation></message>
<message><source>E_nuis (7.3) + IM</source><translation>E_меш (7.3) + IM</translation></message>
<message><source>E_nuis = E + PR + OPK  (7.3);    E_sum = 10 lg Σ 10^((E_nuis + IM) / 10)  (7.8)</source><translation>E_меш = E + PR + ОПК  (7.3);    E_сум = 10 lg Σ 10^((E_меш + IM) / 10)  (7.8)</translation></message>
<message><source>E_sum (7.8)</source><translation>E_сум (7.8)</translation></message>
<message><source>E_sum (8.4), dB(µV/m)</source><translation>E_сум (8.4), дБ(мкВ/м)</translation></message>
<message><source>E_wanted (7.1)</source><translation>E_пол (7.1)</translation></message>
<message><source>E_wanted = E(50,50) + ΔP − L_entry  (7.1)</source><translation>E_пол = E(50,50) + ΔP − L_зд  (7.1)</translation></message>
<message><source>Each base station is checked at its antenna. Its terminals are checked on every cell of the sector's zone and on the zone's boundary, so they can fail on an area of 0. I/N is for information. A receiver passes if</source><translation>Каждая БС проверяется в месте своей антенны. Её АС проверяются в каждой ячейке зоны сектора и на границе зоны, поэтому нарушение возможно и при нулевой площади. I/N дано для сведения. Условие ЭМС для приёмника:</translation></message>
<message><source>Each block takes a whole search, so this may take minutes.</source><translation>Для каждой полосы поиск выполняется заново, это может занять несколько минут.</translation></message>
<message><source>Each cell shows how much of its margin TV reception loses to the base stations (ITU-R SM.1751).</source><translation>В каждой ячейке показано, на сколько базовые станции снижают энергетический запас приёма ТВ (МСЭ-R SM.1751).</translation></message>
<message><source>Each cell shows how much of its margin TV reception loses to the base stations applied for (ITU-R SM.1751).</source><translation>В каждой ячейке показано, на сколько заявленные базовые станции снижают энергетический запас приёма ТВ (МСЭ-R SM.1751).</translation></message>
<message><source>Each cell shows the share of its locations that lose TV reception to the base stations (ITU-R BT.2136).</source><translation>В каждой ячейке показана доля мест, где приём ТВ теряется из-за базовых станций (МСЭ-R BT.2136).</translation></message>
<message><source>Each mast with an applied sector also has control points of its own, on rings out to 500 m and at L_min. They count for the verdict, but not for the areas.</source><translation>У каждой опоры с заявленным сектором есть и свои контрольные точки — на окружностях радиусом до 500 м и радиусом L_min. Они учитываются в выводе об ЭМС, но не в площадях.</translation></message>
<message><source>Each mechanism alone</source><translation>Каждый механизм в отдельности</translation></message>
<message><source>Each {n} × {n} are shown as the worst of them.</source><translation>Из каждых {n} × {n} ячеек показана наихудшая.</translation></message>
<message><source>Easting</source><translation>Координата на восток</translation></message>
<message><source>Edge of coverage</source><translation>Граница зоны покрытия</translation></message>
<message><source>Edits</source><translation>Правки</translation></message>
<message><source>Effect</source><translation>Прирост</translation></message>
<message><source>Effect of the application</source><translation>Влияние заявки</translation></message>
<message><source>Electrical tilt, °</source><translation>Электр. наклон, °</translation></message>
<message><source>Element gain, dBi</source><translation>Усиление элемента, дБи</translation></message>
<message><source>Elsewhere…</source><translation>В другую папку…</translation></message>
<message><source>Emission class</source><translation>Класс излучения</translation></message>
<message><source>Empty it. The next run compiles the kernels and computes every path again.</source><translation>Очистить. При следующем расчёте вычислительные ядра будут скомпилированы, а все трассы рассчитаны заново.</translation></message>
<message><source>Empty the cache</source><translation>Очистить кэш</translation></message>
<message><source>Encoding</source><translation>Кодировка</translation></message>
<message><source>Energy margin loss (SM.1751)</source><translation>Потеря энергетического запаса (SM.1751)</translation></message>
<message><source>Energy margin loss by the application, dB</source><translation>Потеря энергетического запаса из-за заявки, дБ</translation></message>
<message><source>Energy margin loss, dB</source><translation>Потеря энергетического запаса, дБ</translation></message>
<message><source>Environment</source><translation>Местность</translation></message>
<message><source>Error ratios from a distribution of C/(N+I) (M.1474).</source><translation>Коэффициенты ошибок по распределению C/(N+I) (M.1474).</translation></message>
<message><source>Error: {message}</source><translation>Ошибка: {message}</translation></message>
<message><source>Events at or below, %</source><translation>Доля событий не выше, %</translation></message>
<message><source>Events with interference: only {count}. Raise events for a firmer figure.</source><translation>Событий с помехами всего {count}. Для более надёжной оценки увеличьте число событий (events).</translation></message>
<message><source>Every covered cell lies within the L_min of {names}.</source><translation>Все ячейки зоны покрытия лежат ближе L_min к {names}.</translation></message>
<message><source>Every sector may change.</source><translation>Можно менять любой сектор.</translation></message>
<message><source>Examples</source><translation>Примеры</translation></message>
<message><source>Example…</source><translation>Образец…</translation></message>
<message><source>Excess</source><translation>Превыш.</translation></message>
<message><source>Excess = E + IM + G_array − L_filter − E_th</source><translation>Превышение = E + IM + G_реш − L_ф − E_th</translation></message>
<message><source>Excess = E + IM − L_filter − E_th</source><translation>Превышение = E + IM − L_ф − E_th</translation></message>
<message><source>Exit with 1 unless every station may be permitted.</source><translation>Завершить с кодом 1, если можно разрешить не все РЭС.</translation></message>
<message><source>Exit with 1 unless the verdict is compatible.</source><translation>Завершить с кодом 1, если не установлено, что ЭМС обеспечивается.</translation></message>
<message><source>Expected</source><translation>Ожидается</translation></message>
<message><source>Expected to be affected: {count}.</source><translation>Ожидаемое число с помехами: {count}.</translation></message>
<message><source>Expert</source><translation>Эксперт</translation></message>
<message><source>Expertise report</source><translation>Документы экспертизы</translation></message>
<message><source>Export TV stations…</source><translation>Экспорт ТВ-станций…</translation></message>
<message><source>Export base stations…</source><translation>Экспорт базовых станций…</translation></message>
<message><source>Export for a GIS</source><translation>Экспорт для ГИС</translation></message>
<message><source>Export for a GIS…</source><translation>Экспорт для ГИС…</translation></message>
<message><source>Export it as a GeoTIFF, and read that by window.</source><translation>Экспортируйте слой в GeoTIFF и читайте его по частям.</translation></message>
<message><source>Export stations</source><translation>Экспорт станций</translation></message>
<message><source>Export the difference</source><translation>Экспорт различий</translation></message>
<message><source>Export the difference…</source><translation>Экспорт различий…</translation></message>
<message><source>Export the view</source><translation>Экспорт карты как рисунка</translation></message>
<message><source>Export the view…</source><translation>Экспорт карты как рисунка…</translation></message>
<message><source>Failing after, km²</source><translation>Площадь помех после, км²</translation></message>
<message><source>Failing before, km²</source><translation>Площадь помех до, км²</translation></message>
<message><source>Failing with, km²</source><translation>Площадь помех с заявкой, км²</translation></message>
<message><source>Failing without, km²</source><translation>Площадь помех без заявки, км²</translation></message>
<message><source>Failing, %</source><translation>Площадь помех, %</translation></message>
<message><source>Failing, km²</source><translation>Площадь помех, км²</translation></message>
<message><source>Fails</source><translation>ЭМС не обеспечивается</translation></message>
<message><source>Fails because of the application</source><translation>Помехи из-за заявки</translation></message>
<message><source>Fails only with it</source><translation>Помехи только с заявкой</translation></message>
<message><source>Fails without it too</source><translation>Помехи и без заявки</translation></message>
<message><source>Fails, not checked before</source><translation>Помехи; ранее не проверялось</translation></message>
<message><source>Failures at points round the masts</source><translation>Точек с помехами вокруг опор</translation></message>
<message><source>Failures that exist without the application</source><translation>Нарушения условий ЭМС, существующие и без заявки</translation></message>
<message><source>Failures that the application adds at points round the masts: {count}.</source><translation>Прирост числа точек с помехами вокруг опор: {count}.</translation></message>
<message><source>Failures under the conditions</source><translation>Помехи при выполнении условий</translation></message>
<message><source>Failures without the conditions</source><translation>Помехи без условий использования</translation></message>
<message><source>Fault</source><translation>Ошибка</translation></message>
<message><source>Feeder loss, dB</source><translation>Потери в АФТ, дБ</translation></message>
<message><source>Fetch the missing tiles of Copernicus DEM and WorldCover.</source><translation>Загрузить недостающие листы Copernicus DEM и WorldCover.</translation></message>
<message><source>Field of 1 kW, E(50,1), dB(µV/m)</source><translation>Поле 1 кВт E(50,1), дБ(мкВ/м)</translation></message>
<message><source>Field of 1 kW, E(90,10), dB(µV/m)</source><translation>Поле 1 кВт E(90,10), дБ(мкВ/м)</translation></message>
<message><source>Field of one station</source><translation>Поле одной станции</translation></message>
<message><source>Field of one station…</source><translation>Поле одной станции…</translation></message>
<message><source>Field of {id}</source><translation>Поле станции {id}</translation></message>
<message><source>Field of {id}, dB(µV/m)</source><translation>Поле станции {id}, дБ(мкВ/м)</translation></message>
<message><source>Field or statistical map</source><translation>Поле или статистическая карта</translation></message>
<message><source>Field, dB(µV/m)</source><translation>Напряжённость поля, дБ(мкВ/м)</translation></message>
<message><source>Fields are in dB(µV/m), ΔP in dB over 1 kW, and the rest in dB.</source><translation>Напряжённости поля даны в дБ(мкВ/м), ΔP — в дБ относительно 1 кВт, остальное — в дБ.</translation></message>
<message><source>Figure {number}. {title}</source><translation>Рисунок {number}. {title}</translation></message>
<message><source>Figures</source><translation>Результаты</translation></message>
<message><source>File</source><translation>Файл</translation></message>
<message><source>Files of the same names are replaced; others stay.</source><translation>Файлы с такими же именами заменяются, остальные сохраняются.</translation></message>
<message><source>Files saved in {path}: {count}.</source><translation>Сохранено файлов в {path}: {count}.</translation></message>
<message><source>Files that cannot change this result were left out: {count}. Pack them too?</source><translation>В архив не вошли файлы, которые не влияют на этот результат: {count}. Упаковать и их?</translation></message>
<message><source>Files that had moved were found, unchanged, in {path}.</source><translation>Перемещённые файлы найдены без изменений в {path}.</translation></message>
<message><source>Files that the study does not need, left out: {count}.</source><translation>Не включено файлов, ненужных для экспертизы: {count}.</translation></message>
<message><source>Files…</source><translation>Файлы…</translation></message>
<message><source>File…</source><translation>Файл…</translation></message>
<message><source>Filter</source><translation>Фильтр</translation></message>
<message><source>Filter zone</source><translation>Зона установки фильтров</translation></message>
<message><source>Filter zones</source><translation>Зоны установки фильтров</translation></message>
<message><source>Filter: rejection at least {rejection} dB, insertion loss at most {loss} dB.</source><translation>Фильтр: подавление не менее {rejection} дБ, вносимые потери не более {loss} дБ.</translation></message>
<message><source>Filters of {db:g} dB on {km2:.2f} km².</source><translation>Фильтры {db:g} дБ на площади {km2:.2f} км².</translation></message>
<message><source>Find conditions</source><translation>Найти условия</translation></message>
<message><source>Find on this page</source><translation>Найти на странице</translation></message>
<message><source>Find the conditions under which the application passes.</source><translation>Найти условия, при которых для заявленных РЭС обеспечивается ЭМС.</translation></message>
<message><source>Finding the coverage zones</source><translation>Расчёт зон покрытия</translation></message>
<message><source>Finding the missing tiles</source><translation>Поиск недостающих листов</translation></message>
<message><source>Finding what {id} harms</source><translation>Поиск мест, где {id} создаёт помехи</translation></message>
<message><source>Fixed aerials are taken at {height:g} m, which is under the roofs in built-up places, such as at latitude {lat:.5f}, longitude {lon:.5f} (reading T11). Both coverage and interference are understated there. To raise them, set {setting}.</source><translation>Антенны фиксированного приёма приняты на высоте {height:g} м, что в застройке ниже уровня крыш, например на широте {lat:.5f}, долготе {lon:.5f} (толкование T11). Там занижены и покрытие, и помехи. Чтобы поднять антенны, задайте {setting}.</translation></message>
<message><source>Folder</source><translation>Папка</translation></message>
<message><source>Folder…</source><translation>Папка…</translation></message>
<message><source>For a missing column or blank cells; may be repeated.</source><translation>Для отсутствующего столбца или пустых ячеек; можно повторять.</translation></message>
<message><source>For a refused station, the shortfall and the households are those left harmed. For a permitted one, they are the shortfall of its own protection and the households in its filter zones. Stations may share a zone.</source><translation>При отказе дефицит и домохозяйства относятся к неустранимым помехам от РЭС. Для разрешённого РЭС указаны дефицит его собственной защиты и домохозяйства в его зонах установки фильтров. Зона может быть общей для нескольких РЭС.</translation></message>
<message><source>For how many blocked sectors to try other blocks.</source><translation>Для скольких секторов, не удовлетворяющих условиям ЭМС, подбирать другие полосы частот.</translation></message>
<message><source>For missing columns and blank cells</source><translation>Для отсутствующих столбцов и пустых ячеек</translation></message>
<message><source>For {time:g} % of the time, dB</source><translation>Для {time:g} % времени, дБ</translation></message>
<message><source>Format</source><translation>Формат</translation></message>
<message><source>Format and language</source><translation>Формат и язык</translation></message>
<message><source>Formula</source><translation>Формула</translation></message>
<message><source>Frequency rejection L(ΔF)</source><translation>Ослабление L(ΔF)</translation></message>
<message><source>Frequency rejection L(ΔF), dB</source><translation>Ослабление L(ΔF), дБ</translation></message>
<message><source>Frequency, MHz</source><translation>Частота, МГц</translation></message>
<message><source>From A, km</source><translation>От точки A, км</translation></message>
<message><source>From a file…</source><translation>Из файла…</translation></message>
<message><source>From the TV stations, the network, the application and terrain</source><translation>По спискам ТВ-станций и действующей сети, заявке и рельефу</translation></message>
<message><source>From the transmitter, km</source><translation>От передатчика, км</translation></message>
<message><source>From where, to where…</source><translation>Откуда и куда…</translation></message>
<message><source>G is the receiver's gain towards the TV station, NF its noise figure, F its feeder loss, and f the TV frequency in MHz. The least E_limit applies. E_sum is the power sum of the levels E; one in brackets is over 20 dB below the strongest and is not summed. A terminal stands at the worst place of its zone.</source><translation>G — коэффициент усиления приёмной антенны в сторону ТВ-станции, NF — коэффициент шума, F — потери в АФТ, f — частота ТВ-канала в МГц. Применяется наименьшее E_доп. E_сум — сумма уровней E по мощности; уровень в скобках более чем на 20 дБ ниже наибольшего и не суммируется. АС размещена в наихудшем месте своей зоны.</translation></message>
<message><source>GHz</source><translation>ГГц</translation></message>
<message><source>GIS files</source><translation>Файлы ГИС</translation></message>
<message><source>G_array</source><translation>G_реш</translation></message>
<message><source>G_array is what an active antenna's beam adds to one element.</source><translation>G_реш — добавка луча активной антенны к усилению одного элемента.</translation></message>
<message><source>Gain, dBd</source><translation>Усиление, дБд</translation></message>
<message><source>Gain, dBi</source><translation>Усиление, дБи</translation></message>
<message><source>Gap, MHz</source><translation>Сдвиг, МГц</translation></message>
<message><source>Gaps in the data</source><translation>Пробелы в данных</translation></message>
<message><source>Gaussian</source><translation>Гауссово</translation></message>
<message><source>GeoPackage: stations, filter zones, settlements, coverage, failing areas, points</source><translation>GeoPackage: станции, зоны фильтров, населённые пункты, покрытие, помехи, точки</translation></message>
<message><source>GeoPackage: those cells as polygons</source><translation>GeoPackage: те же ячейки в виде полигонов</translation></message>
<message><source>GeoTIFF (COG): every map as a raster</source><translation>GeoTIFF (COG): все карты в виде растров</translation></message>
<message><source>GeoTIFF (COG): those cells, and the change of the margin</source><translation>GeoTIFF (COG): те же ячейки и изменение запаса</translation></message>
<message><source>Give --permit or --refuse, not both.</source><translation>Укажите либо --permit, либо --refuse.</translation></message>
<message><source>Give a refused sector that is permitted every allowed remedy.</source><translation>Назначить разрешаемому сектору, которому было отказано, все допустимые мероприятия.</translation></message>
<message><source>Give refused sectors every allowed remedy, filter zones included</source><translation>Назначить секторам все допустимые мероприятия, включая зоны фильтров</translation></message>
<message><source>Go on anyway</source><translation>Всё равно продолжить</translation></message>
<message><source>Graticule</source><translation>Градусная сетка</translation></message>
<message><source>Greatest</source><translation>Максимум</translation></message>
<message><source>Greatest cut in a station's power, dB</source><translation>Наибольшее снижение мощности РЭС, дБ</translation></message>
<message><source>Greatest cut in the terminals' power, dB</source><translation>Наибольшее снижение мощности абонентских станций, дБ</translation></message>
<message><source>Greatest extra downtilt, °</source><translation>Наибольший дополнительный наклон антенны, °</translation></message>
<message><source>Ground</source><translation>Местность</translation></message>
<message><source>Ground heights (DEM)</source><translation>Рельеф (ЦМР)</translation></message>
<message><source>Ground heights: a file or folder; may be repeated.</source><translation>Рельеф: файл или папка; можно повторять.</translation></message>
<message><source>Ground, clutter, ray and first Fresnel zone over the curved Earth</source><translation>Рельеф, клаттеры, луч и первая зона Френеля с учётом кривизны Земли</translation></message>
<message><source>Grounds</source><translation>Основание</translation></message>
<message><source>Grounds of the decision</source><translation>Обоснование решения</translation></message>
<message><source>H is the antenna's height above the ground, and Az. its azimuth. P is the permitted power of each transmitter, and EIRP the greatest permitted in any direction.</source><translation>H — высота подвеса антенны над землёй; Аз. — её азимут; P — разрешённая мощность каждого передатчика; ЭИИМ — наибольшая разрешённая по всем направлениям.</translation></message>
<message><source>H, m</source><translation>H, м</translation></message>
<message><source>Harmed base station</source><translation>БС, испытывающая помехи</translation></message>
<message><source>Height above ground, m</source><translation>Высота над землёй, м</translation></message>
<message><source>Height above the roof (not used), m</source><translation>Высота над кровлей (не используется), м</translation></message>
<message><source>Height above the sea (not used), m</source><translation>Высота над уровнем моря (не используется), м</translation></message>
<message><source>Height of a building that states none, m</source><translation>Высота здания, если она не указана, м</translation></message>
<message><source>Height of a storey, m</source><translation>Высота этажа, м</translation></message>
<message><source>Height of a town aerial</source><translation>Высота приёмной антенны в городе</translation></message>
<message><source>Height of the receiving antenna in metres.</source><translation>Высота приёмной антенны в метрах.</translation></message>
<message><source>Height, m</source><translation>Высота, м</translation></message>
<message><source>Heights of roofs and canopy above sea level.</source><translation>Высоты крыш и крон над уровнем моря.</translation></message>
<message><source>Heights only, without land cover.</source><translation>Только рельеф, без земного покрова.</translation></message>
<message><source>Hide or show the panels on the right</source><translation>Скрыть или показать панели справа</translation></message>
<message><source>Highest permitted powers</source><translation>Наибольшие допустимые мощности</translation></message>
<message><source>Homes</source><translation>Домо-
хозяйства</translation></message>
<message><source>Horizontal, {peak:.1f} dBi</source><translation>Горизонтальная, {peak:.1f} дБи</translation></message>
<message><source>Households</source><translation>Домохозяйства</translation></message>
<message><source>Households in all zones: {count:.0f}.</source><translation>Домохозяйств во всех зонах: {count:.0f}.</translation></message>
<message><source>Households in that part: {count}.</source><translation>Домохозяйств на этой площади: {count}.</translation></message>
<message><source>Households in the worst case, which counts every home in a zone: {count:.0f}.</source><translation>Домохозяйств в наихудшем случае, то есть всех в пределах зон: {count:.0f}.</translation></message>
<message><source>Households in the worst case: {count}.</source><translation>Домохозяйств в наихудшем случае: {count}.</translation></message>
<message><source>Households that may be mended one by one</source><translation>Допустимое число домохозяйств, где помехи устраняются индивидуально</translation></message>
<message><source>Households there: {count:.0f}.</source><translation>Домохозяйств на ней: {count:.0f}.</translation></message>
<message><source>How likely interference is, by ITU-R SM.2028</source><translation>Насколько вероятны помехи, по МСЭ-R SM.2028</translation></message>
<message><source>How the columns of {file} were read</source><translation>Как прочитаны столбцы файла {file}</translation></message>
<message><source>How the methodology was read</source><translation>Принятые толкования Методики</translation></message>
<message><source>Hz</source><translation>Гц</translation></message>
<message><source>I/N, dB</source><translation>I/N, дБ</translation></message>
<message><source>ITU does not allow its P.1546 workbook and its maps DN50.TXT and N050.TXT to be passed on. Download them from ITU, and install the files or their zip archives here.</source><translation>МСЭ не разрешает распространять таблицы P.1546 и карты DN50.TXT и N050.TXT. Загрузите их с сайта МСЭ и установите здесь сами файлы или их zip-архивы.</translation></message>
<message><source>ITU's data</source><translation>Данные МСЭ</translation></message>
<message><source>ITU's data…</source><translation>Данные МСЭ…</translation></message>
<message><source>ITU's map</source><translation>по карте МСЭ</translation></message>
<message><source>ITU's tables</source><translation>таблицы МСЭ</translation></message>
<message><source>ITU's tables and maps.</source><translation>Таблицы и карты МСЭ.</translation></message>
<message><source>Id</source><translation>Код</translation></message>
<message><source>Identity of the calculation</source><translation>Идентификация расчёта</translation></message>
<message><source>If it was moved, use {command}.</source><translation>Если он перемещён, выполните {command}.</translation></message>
<message><source>If the station itself would suffer interference</source><translation>Если заявленное РЭС само испытывает помехи</translation></message>
<message><source>Import</source><translation>Импортировать</translation></message>
<message><source>Import TV stations…</source><translation>Импорт ТВ-станций…</translation></message>
<message><source>Import base stations…</source><translation>Импорт базовых станций…</translation></message>
<message><source>Import stations</source><translation>Импорт станций</translation></message>
<message><source>Import {name}</source><translation>Импорт {name}</translation></message>
<message><source>In filter zone {number} the applicant shall, at its own expense, give TV viewers filters that reject the mobile signal by at least {value:g} dB.</source><translation>В зоне установки фильтров № {number} заявитель должен за свой счёт обеспечить абонентов ТВ-вещания фильтрами, подавляющими сигнал сети СПС не менее чем на {value:g} дБ.</translation></message>
<message><source>In the calculation, TV stations: {tv}; sectors of the mobile network: {sectors}.</source><translation>В расчёте учтено ТВ-станций: {tv}; секторов сети СПС: {sectors}.</translation></message>
<message><source>In the project: {count}</source><translation>В проекте: {count}</translation></message>
<message><source>In the sheets of stations, defaults are in grey italics.</source><translation>На листах станций значения по умолчанию набраны серым курсивом.</translation></message>
<message><source>In the translation, no event had enough wanted signal at {values}.</source><translation>В режиме преобразования при {values} ни в одном событии не было достаточного полезного сигнала.</translation></message>
<message><source>Independent states (12)</source><translation>Независимых состояний (12)</translation></message>
<message><source>Independent states in an hour (12)</source><translation>Независимых состояний в час, формула (12)</translation></message>
<message><source>Independent states in an hour, for the probability of disruption.</source><translation>Число независимых состояний за час, для вероятности нарушения.</translation></message>
<message><source>Input data</source><translation>Исходные данные</translation></message>
<message><source>Inputs {before} before, {after} after.</source><translation>Исходные данные: до {before}, после {after}.</translation></message>
<message><source>Inputs {hash}.</source><translation>Исходные данные {hash}.</translation></message>
<message><source>Insertion loss of a viewer's filter, dB</source><translation>Вносимые потери фильтра ТВ-приёмника, дБ</translation></message>
<message><source>Insertion loss, dB</source><translation>Вносимые потери, дБ</translation></message>
<message><source>Inspect</source><translation>Расчёт в ячейке</translation></message>
<message><source>Install ITU's workbook of the P.1546 curves, or its maps DN50.TXT and N050.TXT; also from a zip archive or a folder.</source><translation>Установить книгу МСЭ с кривыми P.1546 или карты DN50.TXT и N050.TXT; можно из zip-архива или папки.</translation></message>
<message><source>Installing</source><translation>Установка</translation></message>
<message><source>Install…</source><translation>Установить…</translation></message>
<message><source>Interference</source><translation>Помеха</translation></message>
<message><source>Interference between two TV stations, or between two mobile networks, is outside the methodology and was not assessed.</source><translation>Помехи между двумя РЭС ТВ-вещания и между двумя сетями СПС Методикой не рассматриваются и не оценивались.</translation></message>
<message><source>Interference from TV</source><translation>Помехи от ТВ</translation></message>
<message><source>Interference from base stations</source><translation>Помехи от БС</translation></message>
<message><source>Interference from both</source><translation>Помехи от БС и АС</translation></message>
<message><source>Interference from terminals</source><translation>Помехи от АС</translation></message>
<message><source>Interfering field, dB(µV/m)</source><translation>Поле помехи, дБ(мкВ/м)</translation></message>
<message><source>Intermodulation</source><translation>Интермодуляция</translation></message>
<message><source>Intermodulation, dBm</source><translation>Интермодуляция, дБм</translation></message>
<message><source>Interrupted. Nothing was changed.</source><translation>Прервано. Ничего не изменено.</translation></message>
<message><source>Invented stations on a synthetic landscape</source><translation>Вымышленные станции на синтетической местности</translation></message>
<message><source>It is computed for TV services only.</source><translation>Вероятность рассчитывается только для РЭС ТВ-вещания и ОЧС.</translation></message>
<message><source>It is kept as text, and the default is used.</source><translation>Значение сохранено как текст, в расчёте принято значение по умолчанию.</translation></message>
<message><source>It is kept as text.</source><translation>Значение сохранено как текст.</translation></message>
<message><source>It is left as it is, and this work is saved as {path}.</source><translation>Файл оставлен как есть, а эта работа сохранена как {path}.</translation></message>
<message><source>It is not a certified implementation. MIT licence.</source><translation>Не является сертифицированной реализацией Методики. Лицензия MIT.</translation></message>
<message><source>It is the duty of {names}.</source><translation>Обязанность возложена на РЭС {names}.</translation></message>
<message><source>It replaces such a condition of {names}.</source><translation>Оно заменит такое же условие у РЭС: {names}.</translation></message>
<message><source>It replaces the scenario "{name}".</source><translation>Он заменяет сценарий «{name}».</translation></message>
<message><source>It shares channel {number}.</source><translation>Совмещённый канал с ТВК {number}.</translation></message>
<message><source>It would pass on no other block or channel.</source><translation>Других подходящих полос частот или каналов нет.</translation></message>
<message><source>It would pass on other frequencies:</source><translation>РЭС может быть разрешено на других частотах:</translation></message>
<message><source>Its details</source><translation>Реквизиты</translation></message>
<message><source>Its keys are: {names}.</source><translation>Допустимые параметры: {names}.</translation></message>
<message><source>Its loss, dB</source><translation>Его потери, дБ</translation></message>
<message><source>Its previous version is {path}.</source><translation>Его предыдущая версия: {path}.</translation></message>
<message><source>Judgement</source><translation>Оценка</translation></message>
<message><source>KMZ: the same layers and the maps, for Google Earth</source><translation>KMZ: те же слои и карты для Google Earth</translation></message>
<message><source>K_sum</source><translation>K_сум</translation></message>
<message><source>Keep a coordinate system</source><translation>Сохранение системы координат</translation></message>
<message><source>Keep a coordinate system under a name.</source><translation>Сохранить систему координат под именем.</translation></message>
<message><source>Keep a scenario in the project.</source><translation>Сохранить сценарий в проекте.</translation></message>
<message><source>Keep a system…</source><translation>Сохранить систему…</translation></message>
<message><source>Keep both changes</source><translation>Сохранить оба изменения</translation></message>
<message><source>Keep in the project</source><translation>Сохранить в проекте</translation></message>
<message><source>Keep that organisation for later reports.</source><translation>Запомнить эту организацию для следующих документов.</translation></message>
<message><source>Keep these settings and files in the project.</source><translation>Сохранить эти настройки и файлы в проекте.</translation></message>
<message><source>Key</source><translation>Ключ</translation></message>
<message><source>Keys</source><translation>Ключи</translation></message>
<message><source>Keys here: {keys}.</source><translation>Допустимые ключи: {keys}.</translation></message>
<message><source>Keys of the statistical scenarios</source><translation>Параметры статистических сценариев</translation></message>
<message><source>L_entry</source><translation>L_зд</translation></message>
<message><source>L_filter</source><translation>L_ф</translation></message>
<message><source>L_min leaves {km2:g} km² of the coverage unchecked.</source><translation>Из-за L_min не проверено {km2:g} км² зоны покрытия.</translation></message>
<message><source>L_min, m</source><translation>L_min, м</translation></message>
<message><source>Labels</source><translation>Подписи</translation></message>
<message><source>Land cover</source><translation>Земной покров</translation></message>
<message><source>Land cover is lacking in the tiles {names}.</source><translation>Земного покрова нет в листах {names}.</translation></message>
<message><source>Land cover: a file or folder; may be repeated.</source><translation>Земной покров: файл или папка; можно повторять.</translation></message>
<message><source>Largest area of a service left unchecked, km²</source><translation>Наибольшая непроверенная площадь одного РЭС ТВ-вещания или ОЧС, км²</translation></message>
<message><source>Latitude and longitude seem to be swapped in {tv} or in {bs}.</source><translation>Похоже, в {tv} или в {bs} перепутаны широта и долгота.</translation></message>
<message><source>Latitude in degrees, WGS 84.</source><translation>Широта в градусах, WGS 84.</translation></message>
<message><source>Latitude {lat:.5f}°, longitude {lon:.5f}°</source><translation>Широта {lat:.5f}°, долгота {lon:.5f}°</translation></message>
<message><source>Latitude, °</source><translation>Широта, °</translation></message>
<message><source>Latitude: N or S</source><translation>Широта: с. ш. или ю. ш.</translation></message>
<message><source>Latitude: minutes</source><translation>Широта: минуты</translation></message>
<message><source>Latitude: seconds</source><translation>Широта: секунды</translation></message>
<message><source>Layer</source><translation>Слой</translation></message>
<message><source>Layers</source><translation>Слои</translation></message>
<message><source>Least margin of TV reception (7.9), dB</source><translation>Наименьший запас приёма ТВ (7.9), дБ</translation></message>
<message><source>Least margin of a base station or terminal, dB</source><translation>Наименьший запас базовой или абонентской станции, дБ</translation></message>
<message><source>Leave out the rows with faults</source><translation>Пропустить строки с ошибками</translation></message>
<message><source>Leave out the rows with faults, and list them.</source><translation>Пропустить строки с ошибками и перечислить их.</translation></message>
<message><source>Leave them out</source><translation>Не нужно</translation></message>
<message><source>Left out by section 6</source><translation>Исключено при отборе (раздел 6)</translation></message>
<message><source>Legend of the land cover</source><translation>Легенда земного покрова</translation></message>
<message><source>Level</source><translation>Уровень</translation></message>
<message><source>Level, dBm</source><translation>Уровень, дБм</translation></message>
<message><source>Levels</source><translation>Уровни</translation></message>
<message><source>Levels and their probabilities</source><translation>Уровни и их вероятности</translation></message>
<message><source>Light theme</source><translation>Светлая тема</translation></message>
<message><source>Limit (4.3)</source><translation>Допустимое (4.3)</translation></message>
<message><source>Limit for I/N = {ratio:g} dB (Table 1), %</source><translation>Предел для I/N = {ratio:g} дБ (таблица 1), %</translation></message>
<message><source>Limit, km</source><translation>Предел, км</translation></message>
<message><source>Line of sight. The tightest point is at {km:.2f} km, with a clearance of {height:.1f} m, or {radii:.2f} of the Fresnel zone's radius.</source><translation>Прямая видимость есть. Наименьший относительный просвет — в {km:.2f} км от A: {height:.1f} м, или {radii:.2f} радиуса зоны Френеля.</translation></message>
<message><source>Link</source><translation>Линия</translation></message>
<message><source>Link performance (M.1474)</source><translation>Качество линии (M.1474)</translation></message>
<message><source>Link performance from a file…</source><translation>Качество линии по файлу…</translation></message>
<message><source>List the kept coordinate systems.</source><translation>Показать сохранённые системы координат.</translation></message>
<message><source>List the measures of a project.</source><translation>Показать мероприятия проекта.</translation></message>
<message><source>List the project's scenarios, or print one.</source><translation>Перечислить сценарии проекта или вывести один из них.</translation></message>
<message><source>Location correction OPK, dB</source><translation>Поправочный коэффициент ОПК, дБ</translation></message>
<message><source>Locations</source><translation>Местоположения</translation></message>
<message><source>Locations covered, %</source><translation>Процент мест приёма, %</translation></message>
<message><source>Locations served with noise alone: {share} %. Energy margin loss: {loss:.2f} dB.</source><translation>Охват мест при одном лишь шуме: {share} %. Потеря энергетического запаса: {loss:.2f} дБ.</translation></message>
<message><source>Lone cells</source><translation>Одиночные ячейки</translation></message>
<message><source>Lone failing cells</source><translation>Одиночные ячейки с помехами</translation></message>
<message><source>Longitude in degrees, WGS 84.</source><translation>Долгота в градусах, WGS 84.</translation></message>
<message><source>Longitude, °</source><translation>Долгота, °</translation></message>
<message><source>Longitude: E or W</source><translation>Долгота: в. д. или з. д.</translation></message>
<message><source>Longitude: minutes</source><translation>Долгота: минуты</translation></message>
<message><source>Longitude: seconds</source><translation>Долгота: секунды</translation></message>
<message><source>Looking at the files</source><translation>Разбор файлов</translation></message>
<message><source>Looking beyond the area</source><translation>Проверка за границей области</translation></message>
<message><source>Loss made up, km²</source><translation>Компенсация потерь, км²</translation></message>
<message><source>Loss of location probability (5), %</source><translation>Снижение вероятности охвата мест (5), %</translation></message>
<message><source>Loss of location probability, %</source><translation>Снижение вероятности охвата мест, %</translation></message>
<message><source>Loss, dB</source><translation>Потери, дБ</translation></message>
<message><source>Lowest useful power of a terminal, dBm</source><translation>Наименьшая полезная мощность АС, дБм</translation></message>
<message><source>Lowest useful power of a transmitter, W</source><translation>Наименьшая полезная мощность передатчика, Вт</translation></message>
<message><source>MHz</source><translation>МГц</translation></message>
<message><source>MIMO gives another number of transmitters.</source><translation>в MIMO указано другое число передатчиков.</translation></message>
<message><source>Make a project from station tables and terrain.</source><translation>Создать проект из таблиц станций и рельефа.</translation></message>
<message><source>Make the synthetic study, run it and open it.</source><translation>Создать синтетический пример, рассчитать и открыть его.</translation></message>
<message><source>Making the synthetic landscape</source><translation>Создание синтетической местности</translation></message>
<message><source>Map the P.1812 field of one station.</source><translation>Построить карту поля одной станции по P.1812.</translation></message>
<message><source>Map the loss of location probability or of energy margin.</source><translation>Построить карту снижения вероятности охвата мест или потери энергетического запаса.</translation></message>
<message><source>MapInfo MIF/MID: the same layers</source><translation>MapInfo MIF/MID: те же слои</translation></message>
<message><source>MapInfo MIF/MID: the same polygons</source><translation>MapInfo MIF/MID: те же полигоны</translation></message>
<message><source>Maps before and after</source><translation>Карты «до» и «после»</translation></message>
<message><source>Maps: {path}</source><translation>Карты: {path}</translation></message>
<message><source>Margin (7.9)</source><translation>Запас (7.9)</translation></message>
<message><source>Margin (7.9), dB</source><translation>Запас (7.9), дБ</translation></message>
<message><source>Margin after, dB</source><translation>Запас после, дБ</translation></message>
<message><source>Margin and failing area</source><translation>Запас и площадь помех</translation></message>
<message><source>Margin before, dB</source><translation>Запас до, дБ</translation></message>
<message><source>Margin, dB</source><translation>Запас, дБ</translation></message>
<message><source>Margins</source><translation>Запасы</translation></message>
<message><source>Mask</source><translation>Маска</translation></message>
<message><source>Mean</source><translation>Среднее</translation></message>
<message><source>Mean BER</source><translation>Средний КОБ</translation></message>
<message><source>Mean pixel, m</source><translation>Средний пиксель, м</translation></message>
<message><source>Meaning</source><translation>Пояснение</translation></message>
<message><source>Measure</source><translation>Мероприятие</translation></message>
<message><source>Measure lifted</source><translation>Снято мероприятие</translation></message>
<message><source>Measures</source><translation>Мероприятия</translation></message>
<message><source>Measures and conditions</source><translation>Мероприятия и условия</translation></message>
<message><source>Measures in place</source><translation>Учтённые мероприятия</translation></message>
<message><source>Measures of other stations, taken as fulfilled: {count}. They are no conditions of this application; the XLSX workbook lists them.</source><translation>Мероприятий других РЭС, принятых выполненными: {count}. Они не являются условиями этой заявки и перечислены в книге XLSX.</translation></message>
<message><source>Measures of section 9.</source><translation>Мероприятия раздела 9.</translation></message>
<message><source>Measures; untick one to switch it off:</source><translation>Мероприятия; снимите флажок, чтобы выключить:</translation></message>
<message><source>Mechanical tilt, °</source><translation>Механ. наклон, °</translation></message>
<message><source>Mechanism</source><translation>Механизм</translation></message>
<message><source>Median</source><translation>Медиана</translation></message>
<message><source>Mended</source><translation>Помехи устранены</translation></message>
<message><source>Method</source><translation>Методика</translation></message>
<message><source>Methodology and readings</source><translation>Методика и её толкования</translation></message>
<message><source>Minimum field, dB(µV/m)</source><translation>Минимальное поле, дБ(мкВ/м)</translation></message>
<message><source>Missing terrain</source><translation>Отсутствующий рельеф</translation></message>
<message><source>Missing terrain is taken as sea, as the setting {missing_terrain_setting} asks.</source><translation>Отсутствующий рельеф принят за море согласно настройке {missing_terrain_setting}.</translation></message>
<message><source>Missing terrain is taken as sea, as the settings ask.</source><translation>Отсутствующий рельеф принят за море, как задано в настройках.</translation></message>
<message><source>Mobile network into TV</source><translation>Воздействие сети СПС на приём ТВ</translation></message>
<message><source>Mobile network into TV (section 7)</source><translation>Воздействие сети СПС на приём ТВ (раздел 7)</translation></message>
<message><source>Model</source><translation>Модель</translation></message>
<message><source>Model of the wanted field</source><translation>Модель полезного поля</translation></message>
<message><source>Modulation</source><translation>Модуляция</translation></message>
<message><source>Modulation, code rate and pilots</source><translation>Модуляция, скорость кода и пилоты</translation></message>
<message><source>Monte Carlo scenarios</source><translation>Сценарии Монте-Карло</translation></message>
<message><source>Monte Carlo scenarios.</source><translation>Сценарии метода Монте-Карло.</translation></message>
<message><source>Monte Carlo scenarios…</source><translation>Сценарии Монте-Карло…</translation></message>
<message><source>More rows, listed with --json: {count}.</source><translation>Остальные строки выводятся с --json; их число: {count}.</translation></message>
<message><source>Move a mast</source><translation>Переместить опору</translation></message>
<message><source>N</source><translation>С</translation></message>
<message><source>Name</source><translation>Название</translation></message>
<message><source>Name at least one station.</source><translation>Укажите хотя бы одно РЭС.</translation></message>
<message><source>Name of the signatory</source><translation>Инициалы, фамилия</translation></message>
<message><source>Name one of the project's scenarios: {names}.</source><translation>Укажите один из сценариев проекта: {names}.</translation></message>
<message><source>New TV station</source><translation>Новая ТВ-станция</translation></message>
<message><source>New measure</source><translation>Новое мероприятие</translation></message>
<message><source>New row</source><translation>Новая строка</translation></message>
<message><source>New sector</source><translation>Новый сектор</translation></message>
<message><source>New study</source><translation>Новая экспертиза</translation></message>
<message><source>New study…</source><translation>Новая экспертиза…</translation></message>
<message><source>Newly</source><translation>Прирост</translation></message>
<message><source>Newly fails</source><translation>Новые помехи</translation></message>
<message><source>Newly, km²</source><translation>Прирост, км²</translation></message>
<message><source>Next application</source><translation>Следующая заявка</translation></message>
<message><source>Next application…</source><translation>Следующая заявка…</translation></message>
<message><source>No TV control point was checked.</source><translation>Не проверена ни одна контрольная точка ТВ.</translation></message>
<message><source>No TV station is in force, so the map has no extent. Set {setting}.</source><translation>В расчёте не участвует ни одна ТВ-станция, поэтому границы карты не определены. Задайте {setting}.</translation></message>
<message><source>No TV station is in force.</source><translation>В расчёте не участвует ни одна ТВ-станция.</translation></message>
<message><source>No allowed remedy removes its harm.</source><translation>Допустимые мероприятия не устраняют помехи от этого РЭС.</translation></message>
<message><source>No allowed remedy removes the harm that it does together with the other stations applied for. Of those not yet refused, it had the largest share of that harm.</source><translation>Допустимые мероприятия не устраняют помехи, которые РЭС создаёт вместе с другими заявленными РЭС. Среди тех, кому ещё не было отказано, его вклад в эти помехи наибольший.</translation></message>
<message><source>No area is set: coverage was sought within the terrain, up to {km:g} km from each TV station.</source><translation>Область не задана: зоны покрытия рассчитаны в пределах рельефа, до {km:g} км от каждой ТВ-станции.</translation></message>
<message><source>No cell has enough wanted signal, so the map is empty.</source><translation>Ни в одной ячейке нет достаточного полезного сигнала, поэтому карта пуста.</translation></message>
<message><source>No claim to protection</source><translation>Без требования защиты от помех</translation></message>
<message><source>No coordinate system is kept as "{name}".</source><translation>Нет сохранённой системы координат «{name}».</translation></message>
<message><source>No coordinate system is kept.</source><translation>Сохранённых систем координат нет.</translation></message>
<message><source>No covered cell has its centre within L_min of a base station.</source><translation>Ни один центр ячейки зоны покрытия не лежит ближе L_min к БС.</translation></message>
<message><source>No data</source><translation>Нет данных</translation></message>
<message><source>No data, %</source><translation>Нет данных, %</translation></message>
<message><source>No environment is given for {names}; urban is assumed.</source><translation>Для {names} не задан тип местности; принят город.</translation></message>
<message><source>No event had enough wanted signal, so there is no probability of interference.</source><translation>Ни в одном событии не было достаточного полезного сигнала, поэтому вероятность помех не определена.</translation></message>
<message><source>No event had enough wanted signal: it never rose above the sensitivity. The probability of interference is undefined.</source><translation>Ни в одном событии не было достаточного полезного сигнала: он ни разу не превысил чувствительность. Вероятность помех не определена.</translation></message>
<message><source>No failure</source><translation>Помех нет</translation></message>
<message><source>No failure was found without the application.</source><translation>Без заявленных РЭС нарушений условий ЭМС не выявлено.</translation></message>
<message><source>No failure was found, but compatibility is not established.</source><translation>Нарушений условий ЭМС не выявлено, но расчёт неполон.</translation></message>
<message><source>No failure was found, but terrain is missing and some places could not be checked. Compatibility is not established.</source><translation>Нарушений условий ЭМС не выявлено, но часть мест не проверена из-за отсутствия данных о рельефе. Обеспечение ЭМС не подтверждено.</translation></message>
<message><source>No filter and no power limit can make the application pass.</source><translation>Никакие фильтры и ограничения мощности не обеспечивают ЭМС по заявке.</translation></message>
<message><source>No harm was found, but the decision is out of date, so it is not confirmed.</source><translation>Недопустимых помех не найдено, но решение устарело и поэтому не подтверждено.</translation></message>
<message><source>No households could be counted: the project has no population data.</source><translation>Домохозяйства не подсчитаны: в проекте нет данных о населении.</translation></message>
<message><source>No interfering power reached the receiver by the mechanisms that are described.</source><translation>По описанным механизмам мощность помех до приёмника не доходит.</translation></message>
<message><source>No least margin and no failing area has changed.</source><translation>Наименьшие запасы и площади помех не изменились.</translation></message>
<message><source>No line of sight: at {km:.2f} km the ray passes {height:.1f} m too low.</source><translation>Трасса закрытая: в {km:.2f} км от A препятствие выше луча на {height:.1f} м.</translation></message>
<message><source>No listed settlement lies in the zone.</source><translation>Учтённых населённых пунктов в зоне нет.</translation></message>
<message><source>No longer checked</source><translation>Больше не проверяется</translation></message>
<message><source>No measure of section 9 is applied: the verdict is on the stations as stated.</source><translation>Мероприятия раздела 9 не применялись: вывод сделан для станций с исходными параметрами.</translation></message>
<message><source>No measure of section 9 is put on the stations applied for.</source><translation>К заявленным РЭС мероприятия раздела 9 не применены.</translation></message>
<message><source>No place of TV reception was checked, so nothing shows that the station does no harm. Check the setting {setting} and the sectors' L_min.</source><translation>Не проверено ни одно место приёма ТВ, поэтому отсутствие помех от РЭС не подтверждено. Проверьте настройку {setting} и L_min секторов.</translation></message>
<message><source>No polarisation is given for {names}; ±45° is assumed. A vertical antenna would lose 3 dB of margin against {stations} (reading A7).</source><translation>Для {names} не задана поляризация; принята ±45°. С вертикальной антенной запас относительно {stations} был бы меньше на 3 дБ (толкование A7).</translation></message>
<message><source>No scheduler answers at {address} ({cause}).</source><translation>Планировщик по адресу {address} не отвечает ({cause}).</translation></message>
<message><source>No sector has the status applied. Name those to change with {option}.</source><translation>Заявленных секторов нет. Укажите изменяемые секторы через {option}.</translation></message>
<message><source>No sector is in force.</source><translation>В расчёте не участвует ни один сектор.</translation></message>
<message><source>No sector's zone holds this cell.</source><translation>Эта ячейка не входит в зону ни одного сектора.</translation></message>
<message><source>No station is applied for.</source><translation>Заявленных РЭС нет.</translation></message>
<message><source>No terminal power is given for {names}; {power:g} dBm is assumed. The size of the zones and the terminals' interference depend on it.</source><translation>Для {names} не задана мощность АС; принято {power:g} дБм. От неё зависят размеры зон и помехи от АС.</translation></message>
<message><source>No.</source><translation>№</translation></message>
<message><source>No. {number}, dated {date}</source><translation>№ {number} от {date}</translation></message>
<message><source>Noise bandwidth, MHz</source><translation>Шумовая полоса, МГц</translation></message>
<message><source>Noise figure, dB</source><translation>Коэфф. шума, дБ</translation></message>
<message><source>None of the project's settlements lies in these filter zones, so no household is counted there: {numbers}. Check that the list of settlements is complete.</source><translation>В эти зоны установки фильтров не попал ни один населённый пункт проекта, поэтому домохозяйства в них не учтены: {numbers}. Проверьте полноту списка населённых пунктов.</translation></message>
<message><source>North</source><translation>Север</translation></message>
<message><source>Northing</source><translation>Координата на север</translation></message>
<message><source>Not computed yet. Run the study (F5).</source><translation>Расчёта ещё не было. Запустите его (F5).</translation></message>
<message><source>Not exceeded at {share:g} % of {count} locations, dB</source><translation>Не превышается в {share:g} % из {count} мест, дБ</translation></message>
<message><source>Not exceeded in {share:g} % of the cells</source><translation>Не превышается в {share:g} % ячеек</translation></message>
<message><source>Not subject to the check</source><translation>Не подлежит проверке</translation></message>
<message><source>Not tried for TV: another tilt, EIRP limits by direction, L_min, turned aerials.</source><translation>Для защиты ТВ не проверялись: другой наклон, ограничения ЭИИМ по азимуту, L_min, переориентация антенн.</translation></message>
<message><source>Note</source><translation>Примечание</translation></message>
<message><source>Nothing has been decided</source><translation>Решение не принято</translation></message>
<message><source>Nothing is applied for.</source><translation>Заявленных РЭС нет.</translation></message>
<message><source>Nothing is applied for: no sector and no TV station has the status “applied”. Give that status to the stations of the application.</source><translation>Заявки нет: ни один сектор и ни одна ТВ-станция не имеют статуса «заявлено». Присвойте этот статус РЭС заявки.</translation></message>
<message><source>Nothing mends {names}; left unchanged as existing.</source><translation>Для {names} мероприятия не найдены; эти РЭС оставлены без изменений как действующие.</translation></message>
<message><source>Nothing shows that {names} would do TV no harm.</source><translation>Отсутствие помех приёму ТВ от {names} не подтверждено.</translation></message>
<message><source>Nothing was saved. Add --out NEW_PROJECT to keep the decision.</source><translation>Ничего не сохранено. Чтобы сохранить решение, добавьте --out НОВЫЙ_ПРОЕКТ.</translation></message>
<message><source>Nuisance</source><translation>Меш. поле</translation></message>
<message><source>Nuisance field, dB(µV/m)</source><translation>Мешающее поле, дБ(мкВ/м)</translation></message>
<message><source>Number</source><translation>Номер</translation></message>
<message><source>Number and date</source><translation>Номер и дата</translation></message>
<message><source>Number of events</source><translation>Число событий</translation></message>
<message><source>OPK</source><translation>ОПК</translation></message>
<message><source>Object</source><translation>Объект</translation></message>
<message><source>Of it with interference, km²</source><translation>Из неё с помехами, км²</translation></message>
<message><source>Of it, added by the application, km²</source><translation>В том числе прирост от заявки, км²</translation></message>
<message><source>Of the coverage, %</source><translation>Доля зоны покрытия, %</translation></message>
<message><source>Of the surface model {path} and the DEM, only one gives heights above the ellipsoid. The model was moved by {shift:+.1f} m, so that it touches the ground where that is bare.</source><translation>Высоты отсчитаны от эллипсоида только в одной из двух моделей: поверхности ({path}) или рельефа. Модель поверхности сдвинута на {shift:+.1f} м, чтобы на открытых местах она касалась земли.</translation></message>
<message><source>Of them, added by the application</source><translation>В том числе прирост от заявки</translation></message>
<message><source>Of them, expected to suffer interference without a filter, by Recommendation ITU-R BT.2136: {count:.0f}.</source><translation>Из них ожидаемое число с помехами без фильтра, по Рекомендации МСЭ-R BT.2136: {count:.0f}.</translation></message>
<message><source>Of these, BT.2136 expects {count:.0f} to suffer.</source><translation>Из них помехи по BT.2136 ожидаются у {count:.0f}.</translation></message>
<message><source>Of {area:.1f} km² covered, the limits are exceeded: {limits}.</source><translation>Зона покрытия — {area:.1f} км². Допустимые значения превышены: {limits}.</translation></message>
<message><source>On a worker of the cluster: {cause}</source><translation>На узле кластера: {cause}</translation></message>
<message><source>On the map</source><translation>На карте</translation></message>
<message><source>One zip archive for a colleague</source><translation>Один zip-архив для коллеги</translation></message>
<message><source>Only rows where</source><translation>Только строки, где</translation></message>
<message><source>Only so many worst control points of a service.</source><translation>Оставить столько наихудших контрольных точек каждого РЭС ТВ-вещания или ОЧС.</translation></message>
<message><source>Only {counted} of {events} events had enough wanted signal; the others do not count.</source><translation>Достаточный полезный сигнал был лишь в {counted} событиях из {events}; остальные не учитываются.</translation></message>
<message><source>Opacity</source><translation>Непрозрачность</translation></message>
<message><source>Open a project</source><translation>Открытие проекта</translation></message>
<message><source>Open the synthetic demo</source><translation>Открыть синтетический пример</translation></message>
<message><source>Open the window (the default).</source><translation>Открыть окно (команда по умолчанию).</translation></message>
<message><source>Opening the project</source><translation>Открытие проекта</translation></message>
<message><source>Open…</source><translation>Открыть…</translation></message>
<message><source>Operator</source><translation>Оператор</translation></message>
<message><source>Or drop a project here, or the station lists and terrain of a new study.</source><translation>Или перетащите сюда проект либо списки станций и рельеф для новой экспертизы.</translation></message>
<message><source>Organisation</source><translation>Организация</translation></message>
<message><source>Other blocks or channels for the refused stations; it may take minutes</source><translation>Другие полосы частот или каналы для РЭС, по которым отказано; может занять несколько минут</translation></message>
<message><source>Other blocks or channels have not been sought.</source><translation>Подбор других полос частот или каналов не выполнялся.</translation></message>
<message><source>Other columns</source><translation>Прочие столбцы</translation></message>
<message><source>Other faults: {count}.</source><translation>Других ошибок: {count}.</translation></message>
<message><source>Other files missing: {count}.</source><translation>Не найдено ещё файлов: {count}.</translation></message>
<message><source>Other filter zones</source><translation>Прочие зоны установки фильтров</translation></message>
<message><source>Other measures</source><translation>Прочие мероприятия</translation></message>
<message><source>Other sectors</source><translation>Прочие секторы</translation></message>
<message><source>Other sectors, given in the XLSX workbook: {count}.</source><translation>Остальные секторы ({count}) приведены в книге XLSX.</translation></message>
<message><source>Other services K, dB</source><translation>Запас на суммирование K, дБ</translation></message>
<message><source>Other stations outside it: {count}.</source><translation>Других станций вне рельефа: {count}.</translation></message>
<message><source>Out of memory. Raise the setting {step_setting}, or limit the setting {area_setting}.</source><translation>Не хватает памяти. Увеличьте шаг в настройке {step_setting} или ограничьте область в настройке {area_setting}.</translation></message>
<message><source>Outside the coverage</source><translation>Вне зоны покрытия</translation></message>
<message><source>Overload</source><translation>Перегрузка</translation></message>
<message><source>Overload by an active antenna</source><translation>Перегрузка от активной антенны</translation></message>
<message><source>Overload by base stations</source><translation>Перегрузка от БС</translation></message>
<message><source>Overload by terminals</source><translation>Перегрузка от АС</translation></message>
<message><source>Overload from an active antenna is computed for one element (reading A3). The whole array would overload further receivers, such as that of {id} at latitude {lat:.5f}, longitude {lon:.5f}. To count it, set {setting}.</source><translation>Перегрузка от активной антенны рассчитана для одного элемента (толкование A3). Вся решётка перегрузила бы и другие приёмники, например приёмник {id} на широте {lat:.5f}, долготе {lon:.5f}. Чтобы учесть её, задайте {setting}.</translation></message>
<message><source>Overload margin, dB</source><translation>Запас по перегрузке, дБ</translation></message>
<message><source>Overload threshold, dB(µV/m)</source><translation>Порог перегрузки, дБ(мкВ/м)</translation></message>
<message><source>Overloading field, dB(µV/m)</source><translation>Поле на входе приёмника, дБ(мкВ/м)</translation></message>
<message><source>Own layers</source><translation>Свои слои</translation></message>
<message><source>Own mask, MHz:dB</source><translation>Своя маска, МГц:дБ</translation></message>
<message><source>P, W</source><translation>P, Вт</translation></message>
<message><source>P.1546 needs ITU's tables for a path with sea. See {command}.</source><translation>Для трассы с морем P.1546 нужны таблицы МСЭ. См. {command}.</translation></message>
<message><source>P.1546 tables</source><translation>таблицы P.1546</translation></message>
<message><source>P.1546 uses the closed form of its land curves, since ITU's tables are not installed{how}.</source><translation>Для P.1546 используется аналитическое приближение сухопутных кривых, так как таблицы МСЭ не установлены{how}.</translation></message>
<message><source>P.1812 needs a profile point between the two ends.</source><translation>Для P.1812 нужна точка профиля между его концами.</translation></message>
<message><source>P.1812 needs the terrain of a project. Give --project.</source><translation>для P.1812 нужен рельеф проекта. Укажите --project.</translation></message>
<message><source>PNG: maps of the cells that are mended or newly fail</source><translation>PNG: карты новых и устранённых помех</translation></message>
<message><source>PR and the overload threshold E_th are from Tables 4.2 to 4.4 for the gap, recalculated by (9.2) where there are filters. A level in brackets is over 40 dB below the strongest and is not summed. The overload margin is minus the power sum of the excesses for base stations, and minus the greatest excess for terminals; it must be above 0. L_entry, the loss on entering a building, and L_filter, that of a TV filter, are shown where they apply. d is the horizontal distance; under 250 m the field is that of free space (5.1), from a mast along the slant. A profile shows the ground and clutter (green) over the curved Earth, the ray, and its first Fresnel zone (dashed).</source><translation>PR и порог перегрузки E_th взяты из таблиц 4.2–4.4 по частотному сдвигу; при наличии фильтров PR пересчитано по (9.2). Уровень в скобках более чем на 40 дБ ниже наибольшего и не суммируется. Запас по перегрузке равен взятой с обратным знаком сумме превышений по мощности для БС и наибольшему превышению с обратным знаком для АС; он должен быть больше 0. Потери на входе в здание L_зд и ослабление фильтра ТВ-приёмника L_ф показаны, где они есть. d — расстояние по горизонтали; ближе 250 м поле рассчитано для свободного пространства по (5.1), от опоры — по наклонной дальности. На профиле показаны рельеф и клаттеры (зелёным) с учётом кривизны Земли, луч и первая зона Френеля (штрихами).</translation></message>
<message><source>Pack the study</source><translation>Упаковка проекта</translation></message>
<message><source>Pack them too</source><translation>Упаковать и их</translation></message>
<message><source>Pack with the terrain…</source><translation>Упаковать вместе с рельефом…</translation></message>
<message><source>Packing</source><translation>Упаковка</translation></message>
<message><source>Page</source><translation>Стр.</translation></message>
<message><source>Pair</source><translation>Пара</translation></message>
<message><source>Pairs of a source and a victim: {count}. Section 6 leaves out {out} of them. Among the rest, {shared} share a channel.</source><translation>Пар «источник — рецептор помех»: {count}. По разделу 6 исключено: {out}. Среди остальных в совмещённом канале: {shared}.</translation></message>
<message><source>Paper</source><translation>Лист</translation></message>
<message><source>Pass or fail</source><translation>Итог проверки ЭМС</translation></message>
<message><source>Passes</source><translation>ЭМС обеспечивается</translation></message>
<message><source>Paste</source><translation>Вставить</translation></message>
<message><source>Path from a file</source><translation>Трасса из файла</translation></message>
<message><source>Path from a file…</source><translation>Трасса из файла…</translation></message>
<message><source>Path profiles have a point only every {step:g} m, so they can miss obstacles and give wrong margins. Set {setting}.</source><translation>Точки профилей трасс взяты лишь через {step:g} м, поэтому препятствия могут быть пропущены, а запасы — неверны. Задайте {setting}.</translation></message>
<message><source>Paths to point {number}</source><translation>Трассы до точки {number}</translation></message>
<message><source>Pattern from a file…</source><translation>ДНА из файла…</translation></message>
<message><source>Pattern, dB</source><translation>ДНА, дБ</translation></message>
<message><source>People</source><translation>Жителей</translation></message>
<message><source>People are not counted: the study has no data on population.</source><translation>Число жителей не оценивалось: данных о населении нет.</translation></message>
<message><source>People in a household</source><translation>Жителей в домохозяйстве</translation></message>
<message><source>People where TV fails: {all:.0f}, of whom the application adds {new:.0f}.</source><translation>Жителей в зоне помех приёму ТВ: {all:.0f}, из них прирост от заявки — {new:.0f}.</translation></message>
<message><source>People where TV reception fails</source><translation>Жителей в зоне помех приёму ТВ</translation></message>
<message><source>People who live there: {count:.0f}.</source><translation>Жителей на этой площади: {count:.0f}.</translation></message>
<message><source>People: {count}.</source><translation>Жителей: {count}.</translation></message>
<message><source>Percentage of time, 1 to 50.</source><translation>Процент времени, от 1 до 50.</translation></message>
<message><source>Percentile over the cells, %</source><translation>Процентиль по ячейкам, %</translation></message>
<message><source>Performance</source><translation>Быстродействие</translation></message>
<message><source>Permit annex</source><translation>Частотно-территориальный план (приложение к разрешению)</translation></message>
<message><source>Permit issued</source><translation>Дата выдачи</translation></message>
<message><source>Permit number</source><translation>№ разрешения</translation></message>
<message><source>Permit or refuse each station applied for, with conditions.</source><translation>Принять решение по каждому заявленному РЭС и определить условия.</translation></message>
<message><source>Permit the stations</source><translation>Разрешение РЭС</translation></message>
<message><source>Permit the stations.</source><translation>Разрешить эти РЭС.</translation></message>
<message><source>Permit valid until</source><translation>Срок действия</translation></message>
<message><source>Permitted EIRP, dBW</source><translation>Разрешённая ЭИИМ, дБВт</translation></message>
<message><source>Permitted although they do harm: {names}.</source><translation>Разрешены, хотя создают недопустимые помехи: {names}.</translation></message>
<message><source>Permitted electrical tilt, °</source><translation>Разрешённый электрический наклон, °</translation></message>
<message><source>Permitted field, dB(µV/m)</source><translation>Допустимое поле, дБ(мкВ/м)</translation></message>
<message><source>Permitted power, W</source><translation>Разрешённая мощность, Вт</translation></message>
<message><source>Permitted stations</source><translation>Разрешённые РЭС</translation></message>
<message><source>Permitted stations that do harm: {count}.</source><translation>Разрешённых РЭС, создающих помехи: {count}.</translation></message>
<message><source>Permitted terminal power, dBm</source><translation>Разрешённая мощность АС, дБм</translation></message>
<message><source>Permitted, W</source><translation>Разрешено, Вт</translation></message>
<message><source>Permit…</source><translation>Разрешить…</translation></message>
<message><source>Picture: {path}</source><translation>Рисунок: {path}</translation></message>
<message><source>Pilots</source><translation>Пилоты</translation></message>
<message><source>Place</source><translation>Размещение</translation></message>
<message><source>Planning</source><translation>Подготовка расчёта</translation></message>
<message><source>Point by its coordinates…</source><translation>Точка по координатам…</translation></message>
<message><source>Point {number}</source><translation>Точка {number}</translation></message>
<message><source>Point {number} lies {place}.</source><translation>Точка {number} лежит {place}.</translation></message>
<message><source>Points round the masts</source><translation>Точки вокруг опор</translation></message>
<message><source>Points round the masts: {count}. None of them fails.</source><translation>Точек вокруг опор: {count}. Нарушений в них нет.</translation></message>
<message><source>Polarisation</source><translation>Поляризация</translation></message>
<message><source>Polarisation, dB</source><translation>Поляризация, дБ</translation></message>
<message><source>Policy</source><translation>Правила принятия решений</translation></message>
<message><source>Policy key "{name}": {cause}</source><translation>Параметр правил «{name}»: {cause}</translation></message>
<message><source>Policy of the decision</source><translation>Правила принятия решений</translation></message>
<message><source>Policy…</source><translation>Правила…</translation></message>
<message><source>Polygon…</source><translation>Полигон…</translation></message>
<message><source>Population raster</source><translation>Растр населения</translation></message>
<message><source>Position</source><translation>Должность</translation></message>
<message><source>Power applied for, W</source><translation>Заявленная мощность, Вт</translation></message>
<message><source>Power at the antenna, W</source><translation>Мощность на входе антенны, Вт</translation></message>
<message><source>Power at the antenna, kW</source><translation>Мощность на входе антенны, кВт</translation></message>
<message><source>Power limit, W</source><translation>Ограничение мощности, Вт</translation></message>
<message><source>Power of all transmitters, W</source><translation>Мощность всех передатчиков, Вт</translation></message>
<message><source>Power permitted, W</source><translation>Разрешённая мощность, Вт</translation></message>
<message><source>Power, W</source><translation>Мощность, Вт</translation></message>
<message><source>Power, kW</source><translation>Мощность, кВт</translation></message>
<message><source>Predict the cases of a profile in the SG3 format.</source><translation>Рассчитать варианты для профиля в формате SG3.</translation></message>
<message><source>Prepared by</source><translation>Исполнитель</translation></message>
<message><source>Press Preview to see what the report will say.</source><translation>Нажмите «Просмотр», чтобы увидеть документ.</translation></message>
<message><source>Press Run to simulate.</source><translation>Запустите расчёт, чтобы увидеть результат.</translation></message>
<message><source>Preview</source><translation>Просмотр</translation></message>
<message><source>Print one JSON document.</source><translation>Вывести один документ JSON.</translation></message>
<message><source>Print the version.</source><translation>Показать версию.</translation></message>
<message><source>Probability</source><translation>Вероятность</translation></message>
<message><source>Probability of disruption (9), %</source><translation>Вероятность нарушения (9), %</translation></message>
<message><source>Probability of interference (BT.2136)</source><translation>Вероятность помех (BT.2136)</translation></message>
<message><source>Probability of interference: {probability} % (95 % confidence: {interval} %). Events: {events}, counted: {counted}, seed: {seed}.</source><translation>Вероятность помех: {probability} % (доверительный интервал 95 %: {interval} %). Событий: {events}, учтено: {counted}, начальное число: {seed}.</translation></message>
<message><source>Probability, %</source><translation>Вероятность, %</translation></message>
<message><source>Problem</source><translation>Замечание</translation></message>
<message><source>Problems</source><translation>Замечания</translation></message>
<message><source>Profile</source><translation>Профиль</translation></message>
<message><source>Profile between two points</source><translation>Профиль между двумя точками</translation></message>
<message><source>Profile in the SG3 format</source><translation>Профиль в формате SG3</translation></message>
<message><source>Profile point {number}: {fault}.</source><translation>Точка профиля {number}: {fault}.</translation></message>
<message><source>Profile step, m</source><translation>Шаг профиля, м</translation></message>
<message><source>Program</source><translation>Программа</translation></message>
<message><source>Project</source><translation>Проект</translation></message>
<message><source>Project and results</source><translation>Проект и результаты</translation></message>
<message><source>Projects of emcdesk</source><translation>Проекты emcdesk</translation></message>
<message><source>Protecting the mobile receivers</source><translation>Защита приёмников сети СПС</translation></message>
<message><source>Protection ratio PR, dB</source><translation>Защитное отношение PR, дБ</translation></message>
<message><source>Put a measure on a station. The kinds: {kinds}.</source><translation>Назначить мероприятие станции. Виды: {kinds}.</translation></message>
<message><source>Put a project, its terrain and its result into one zip archive.</source><translation>Собрать проект, его рельеф и результат в один zip-архив.</translation></message>
<message><source>Put the next application on top of a decided project.</source><translation>Добавить следующую заявку в проект с принятым решением.</translation></message>
<message><source>Put the panels back</source><translation>Вернуть панели на место</translation></message>
<message><source>Qt cannot start ({cause}). The manual's page Installing lists its libraries.</source><translation>Qt не запускается ({cause}). Нужные библиотеки перечислены на странице руководства «Установка».</translation></message>
<message><source>Quantity</source><translation>Величина</translation></message>
<message><source>Quit</source><translation>Выход</translation></message>
<message><source>Radius, km</source><translation>Радиус, км</translation></message>
<message><source>Ratio, dB</source><translation>Отношение, дБ</translation></message>
<message><source>Ratios</source><translation>Отношения</translation></message>
<message><source>Read a column as this; may be repeated.</source><translation>Читать столбец как указано; можно повторять.</translation></message>
<message><source>Read as</source><translation>Читать как</translation></message>
<message><source>Read on</source><translation>Читать дальше</translation></message>
<message><source>Read only the rows with this text; may be repeated.</source><translation>Читать только строки с этим текстом; можно повторять.</translation></message>
<message><source>Read: {read}. Faults: {faults}. Warnings: {warnings}.</source><translation>Прочитано: {read}. Ошибок: {faults}. Предупреждений: {warnings}.</translation></message>
<message><source>Reading</source><translation>Толкование</translation></message>
<message><source>Reading of E(90,10)</source><translation>Толкование E(90,10)</translation></message>
<message><source>Reading the terrain</source><translation>Чтение рельефа</translation></message>
<message><source>Reading {path}</source><translation>Чтение {path}</translation></message>
<message><source>Readings that the result depends on</source><translation>Толкования, от которых зависит результат</translation></message>
<message><source>Reading…</source><translation>Чтение…</translation></message>
<message><source>Reason</source><translation>Причина</translation></message>
<message><source>Reason for refusal</source><translation>Причина отказа</translation></message>
<message><source>Reason: {text}</source><translation>Основание: {text}</translation></message>
<message><source>Reasons</source><translation>Основания</translation></message>
<message><source>Reasons and conditions</source><translation>Условия</translation></message>
<message><source>Reasons for the decisions</source><translation>Основания решений</translation></message>
<message><source>Receiver</source><translation>Приёмник</translation></message>
<message><source>Receiver filter ΔZ, dB</source><translation>Фильтр приёмника ΔZ, дБ</translation></message>
<message><source>Receiver filter, dB</source><translation>Фильтр приёмника, дБ</translation></message>
<message><source>Receivers of base stations</source><translation>Приёмники базовых станций</translation></message>
<message><source>Receivers of {names} fail although their true I/N is below −6 dB, because the limit is the least over all selected TV stations (reading S3). With {setting}, only the stations that enter the sum set it.</source><translation>Для приёмников {names} условие ЭМС не выполнено, хотя действительное I/N ниже −6 дБ: допустимое поле берётся наименьшим по всем отобранным ТВ-станциям (толкование S3). При {setting} его задают только станции, вошедшие в сумму.</translation></message>
<message><source>Receiving aerial ΔA, dB</source><translation>Поправка антенны ΔA, дБ</translation></message>
<message><source>Receiving antenna's height, m</source><translation>Высота приёмной антенны, м</translation></message>
<message><source>Recent projects</source><translation>Недавние проекты</translation></message>
<message><source>Reception</source><translation>Приём</translation></message>
<message><source>Reception and terminals</source><translation>Приём и абонентские станции</translation></message>
<message><source>Reception fails, for any reason</source><translation>Приём нарушен по любой причине</translation></message>
<message><source>Recognise by the file</source><translation>Определить по файлу</translation></message>
<message><source>Recover</source><translation>Восстановить</translation></message>
<message><source>Redo</source><translation>Повторить</translation></message>
<message><source>Refractivity gradient ΔN</source><translation>Градиент рефракции ΔN</translation></message>
<message><source>Refusals</source><translation>Отказы</translation></message>
<message><source>Refuse the stations</source><translation>Отказ по РЭС</translation></message>
<message><source>Refuse the stations.</source><translation>Отказать по этим РЭС.</translation></message>
<message><source>Refused TV station</source><translation>ТВ-станция, по которой отказано</translation></message>
<message><source>Refused base station</source><translation>БС, по которой отказано</translation></message>
<message><source>Refused or off air, and not counted: {count}.</source><translation>Не учтено РЭС, выключенных или получивших отказ: {count}.</translation></message>
<message><source>Refuse…</source><translation>Отказать…</translation></message>
<message><source>Region</source><translation>Регион</translation></message>
<message><source>Rejection, dB</source><translation>Подавление, дБ</translation></message>
<message><source>Remedies home by home</source><translation>Индивидуальное устранение помех</translation></message>
<message><source>Remove</source><translation>Убрать</translation></message>
<message><source>Remove a condition</source><translation>Снятие условия</translation></message>
<message><source>Remove a condition…</source><translation>Снять условие…</translation></message>
<message><source>Remove a data set.</source><translation>Удалить набор данных.</translation></message>
<message><source>Remove a kept coordinate system.</source><translation>Удалить сохранённую систему координат.</translation></message>
<message><source>Remove a measure.</source><translation>Удалить мероприятие.</translation></message>
<message><source>Removed: {text}</source><translation>Исключено: {text}</translation></message>
<message><source>Replace</source><translation>Заменить</translation></message>
<message><source>Replace a system of this name.</source><translation>Заменить систему с таким именем.</translation></message>
<message><source>Replace the system</source><translation>Заменить систему</translation></message>
<message><source>Reports and exports</source><translation>Отчёты и экспорт</translation></message>
<message><source>Report…</source><translation>Отчёт…</translation></message>
<message><source>Reserve on the applicant's power, dB</source><translation>Запас по мощности заявленных РЭС, дБ</translation></message>
<message><source>Result</source><translation>Результат</translation></message>
<message><source>Rings are 10 dB apart. An active antenna shows its element.</source><translation>Окружности через 10 дБ. Для активной антенны показан элемент.</translation></message>
<message><source>Rows</source><translation>Строки</translation></message>
<message><source>Rows left out: {count}.</source><translation>Пропущено строк: {count}.</translation></message>
<message><source>Rows read: {rows}. Warnings: {warnings}. Coordinates: {crs}.</source><translation>Прочитано строк: {rows}. Предупреждений: {warnings}. Координаты: {crs}.</translation></message>
<message><source>Rule</source><translation>Правило</translation></message>
<message><source>Ruler</source><translation>Линейка</translation></message>
<message><source>Run</source><translation>Рассчитать</translation></message>
<message><source>Run a Monte Carlo scenario (SM.2028).</source><translation>Выполнить сценарий по методу Монте-Карло (SM.2028).</translation></message>
<message><source>Run again after each edit</source><translation>Пересчитывать после каждой правки</translation></message>
<message><source>Run the expertise and write its maps.</source><translation>Выполнить расчёт ЭМС и записать карты.</translation></message>
<message><source>Run the study, then change a station or a measure to see what it does.</source><translation>Выполните расчёт, затем измените станцию или мероприятие — здесь будет видно, что это даёт.</translation></message>
<message><source>Running the study without its measures</source><translation>Расчёт без мероприятий</translation></message>
<message><source>SFN</source><translation>ОЧС</translation></message>
<message><source>SHA-256 of the inputs</source><translation>SHA-256 исходных данных</translation></message>
<message><source>Samples</source><translation>Отсчёты</translation></message>
<message><source>Save</source><translation>Сохранить</translation></message>
<message><source>Save an example of a template for the conclusion.</source><translation>Сохранить образец бланка заключения.</translation></message>
<message><source>Save as GeoTIFF</source><translation>Сохранить как GeoTIFF</translation></message>
<message><source>Save as…</source><translation>Сохранить как…</translation></message>
<message><source>Save the changes to the study?</source><translation>Сохранить изменения в проекте?</translation></message>
<message><source>Save the project</source><translation>Сохранение проекта</translation></message>
<message><source>Save the project as</source><translation>Сохранить проект как</translation></message>
<message><source>Saved {path}.</source><translation>Сохранено: {path}.</translation></message>
<message><source>Saved {path}. Cells: {cells}, seconds: {seconds:.2f}.</source><translation>Сохранено: {path}. Ячеек: {cells}, секунд: {seconds:.2f}.</translation></message>
<message><source>Save…</source><translation>Сохранить…</translation></message>
<message><source>Saving the maps</source><translation>Запись карт</translation></message>
<message><source>Saving the project</source><translation>Сохранение проекта</translation></message>
<message><source>Say what a column is read as, or that it is not used{options}.</source><translation>Укажите, как читать столбец, или что он не используется{options}.</translation></message>
<message><source>Say where files that have moved are now.</source><translation>Указать, где теперь лежат перемещённые файлы.</translation></message>
<message><source>Scan H, ±°</source><translation>Сканирование гор., ±°</translation></message>
<message><source>Scan V, ±°</source><translation>Сканирование верт., ±°</translation></message>
<message><source>Scenario</source><translation>Сценарий</translation></message>
<message><source>Scenario files</source><translation>Файлы сценариев</translation></message>
<message><source>Scope of the expertise</source><translation>Границы экспертизы</translation></message>
<message><source>Section 6 selects no source at any control point.</source><translation>По разделу 6 ни в одной контрольной точке не отобрано ни одного источника.</translation></message>
<message><source>Sections can be chosen for the annex only.</source><translation>Разделы выбираются только для технического приложения.</translation></message>
<message><source>Sector</source><translation>Сектор</translation></message>
<message><source>Sector zone</source><translation>Зона сектора</translation></message>
<message><source>Sector zones</source><translation>Зоны секторов</translation></message>
<message><source>Sector, {status}</source><translation>Сектор: {status}</translation></message>
<message><source>Sectors</source><translation>Секторы</translation></message>
<message><source>Sectors applied for: {sectors}. TV stations applied for: {tv}.</source><translation>Заявлено секторов: {sectors}. Заявлено ТВ-станций: {tv}.</translation></message>
<message><source>Sectors before and after</source><translation>Секторы до и после мероприятий</translation></message>
<message><source>Sectors by their share of the failing area</source><translation>Секторы по их доле в площади помех</translation></message>
<message><source>Sectors of the mobile network (Table 1.9)</source><translation>Секторы сети СПС (таблица 1.9)</translation></message>
<message><source>Sectors that fail (section 8)</source><translation>Секторы, для которых ЭМС не обеспечивается (раздел 8)</translation></message>
<message><source>Sectors that fail in any case</source><translation>Секторы, для которых ЭМС не обеспечивается и без заявки</translation></message>
<message><source>Sectors that may change though not applied for</source><translation>Незаявленные секторы, которые можно менять</translation></message>
<message><source>See the paragraph “{text}”.</source><translation>См. абзац «{text}».</translation></message>
<message><source>Seed of the random numbers</source><translation>Начальное число генератора</translation></message>
<message><source>Seek other frequencies for refused stations.</source><translation>Подобрать другие частоты для РЭС, по которым отказано.</translation></message>
<message><source>Seeking conditions, {time}. The study is run several times. Esc cancels.</source><translation>Идёт поиск условий, {time}. Расчёт повторяется несколько раз. Отмена — Esc.</translation></message>
<message><source>Seeking what would pass…</source><translation>Подбор других частот…</translation></message>
<message><source>Select either sectors or TV stations, not both.</source><translation>Выделите либо секторы, либо ТВ-станции, но не те и другие вместе.</translation></message>
<message><source>Selected</source><translation>Отобран</translation></message>
<message><source>Selected: {count}</source><translation>Выбрано: {count}</translation></message>
<message><source>Selection of sources</source><translation>Отбор источников помех</translation></message>
<message><source>Sensitivity, dBm</source><translation>Чувствительность, дБм</translation></message>
<message><source>Services and settlements in the filter zones</source><translation>РЭС ТВ-вещания и населённые пункты в зонах установки фильтров</translation></message>
<message><source>Setting</source><translation>Настройка</translation></message>
<message><source>Setting "{name}": {cause}</source><translation>Настройка «{name}»: {cause}</translation></message>
<message><source>Settings</source><translation>Настройки</translation></message>
<message><source>Settings and readings</source><translation>Настройки и толкования</translation></message>
<message><source>Settings of the study</source><translation>Настройки экспертизы</translation></message>
<message><source>Settings…</source><translation>Настройки…</translation></message>
<message><source>Settlement</source><translation>Населённый пункт</translation></message>
<message><source>Settlements</source><translation>Населённые пункты</translation></message>
<message><source>Settlements (households)</source><translation>Населённые пункты (домохозяйств)</translation></message>
<message><source>Settlements (households): {names}.</source><translation>Населённые пункты (домохозяйств): {names}.</translation></message>
<message><source>Settlements affected</source><translation>Затронутые населённые пункты</translation></message>
<message><source>Settlements in the zones, with their households there</source><translation>Населённые пункты в зонах и число домохозяйств в пределах зоны</translation></message>
<message><source>Several terminals IM, dB</source><translation>Запас на множ. помеху IM, дБ</translation></message>
<message><source>Shaded relief</source><translation>Отмывка рельефа</translation></message>
<message><source>Share, %</source><translation>Доля, %</translation></message>
<message><source>Shared channel</source><translation>Совмещ. канал</translation></message>
<message><source>Sheet</source><translation>Лист</translation></message>
<message><source>Shortfall, dB</source><translation>Дефицит, дБ</translation></message>
<message><source>Show a station table as it was understood, or that of a project.</source><translation>Показать, как прочитана таблица станций, или таблицу проекта.</translation></message>
<message><source>Show every term of the checks at one point.</source><translation>Показать все слагаемые проверок в одной точке.</translation></message>
<message><source>Show its folder, size and limit.</source><translation>Показать папку, размер и предел.</translation></message>
<message><source>Show or change the applicant, number, date and subject.</source><translation>Показать или изменить заявителя, номер, дату и предмет заявки.</translation></message>
<message><source>Show or change the policy by which a project is decided.</source><translation>Показать или изменить правила принятия решений.</translation></message>
<message><source>Show or export the difference between two projects.</source><translation>Показать или экспортировать различия двух проектов.</translation></message>
<message><source>Show the project's files and the tiles that it lacks.</source><translation>Показать файлы проекта и недостающие листы.</translation></message>
<message><source>Show the result</source><translation>Показать результат</translation></message>
<message><source>Show the whole application</source><translation>Показать всю заявку</translation></message>
<message><source>Show what is installed.</source><translation>Показать, что установлено.</translation></message>
<message><source>Show where it is…</source><translation>Указать, где он…</translation></message>
<message><source>Side lobes, dB</source><translation>Боковые лепестки, дБ</translation></message>
<message><source>Signal</source><translation>Сигнал</translation></message>
<message><source>Signatories</source><translation>Подписи</translation></message>
<message><source>Simulating</source><translation>Моделирование</translation></message>
<message><source>Site</source><translation>Площадка</translation></message>
<message><source>Skip sources that cannot count</source><translation>Пропускать заведомо слабые источники</translation></message>
<message><source>Small piece of the zone</source><translation>Малый участок зоны</translation></message>
<message><source>Source</source><translation>Источник</translation></message>
<message><source>Sources at point {number}</source><translation>Источники помех в точке {number}</translation></message>
<message><source>Sources for {name}, formula (8.1)</source><translation>Источники для {name}, формула (8.1)</translation></message>
<message><source>Sources of the map data</source><translation>Источники картографических данных</translation></message>
<message><source>Sources: (7.3) + IM, in dB(µV/m) and dB</source><translation>Источники: (7.3) + IM, дБ(мкВ/м) и дБ</translation></message>
<message><source>Spacing H, λ</source><translation>Шаг гор., λ</translation></message>
<message><source>Spacing V, λ</source><translation>Шаг верт., λ</translation></message>
<message><source>Spectrum</source><translation>Спектр</translation></message>
<message><source>Stable</source><translation>Устойчиво</translation></message>
<message><source>Stale: the inputs have changed</source><translation>Устарело: исходные данные изменились</translation></message>
<message><source>Start</source><translation>Начало работы</translation></message>
<message><source>Stated, W</source><translation>Заявлено, Вт</translation></message>
<message><source>States of the PSK</source><translation>Число состояний PSK</translation></message>
<message><source>Station</source><translation>РЭС</translation></message>
<message><source>Station lists</source><translation>Списки станций</translation></message>
<message><source>Station tables and spectrum</source><translation>Таблицы станций и спектр</translation></message>
<message><source>Stations</source><translation>Станции</translation></message>
<message><source>Stations applied for: {count}.</source><translation>Заявлено РЭС: {count}.</translation></message>
<message><source>Stations applied for: {count}. There is no decision yet.</source><translation>Заявлено РЭС: {count}. Решение ещё не принято.</translation></message>
<message><source>Stations applied for: {count}; {parts}.</source><translation>Заявлено РЭС: {count}; {parts}.</translation></message>
<message><source>Stations not decided</source><translation>РЭС, по которым решение не принято</translation></message>
<message><source>Stations that count neither in the sum nor for the limit are omitted.</source><translation>Станции, не влияющие ни на сумму, ни на допустимое поле, опущены.</translation></message>
<message><source>Stations, with how much each one's zone shrinks: {stations}.</source><translation>РЭС и сокращение зоны обслуживания каждого: {stations}.</translation></message>
<message><source>Stations, with the shortfall of each: {stations}.</source><translation>РЭС и дефицит защиты каждого: {stations}.</translation></message>
<message><source>Stations: {count}</source><translation>РЭС: {count}</translation></message>
<message><source>Stations: {stations}.</source><translation>РЭС: {stations}.</translation></message>
<message><source>Statistical map</source><translation>Статистическая карта</translation></message>
<message><source>Statistical map…</source><translation>Статистическая карта…</translation></message>
<message><source>Statistical studies</source><translation>Статистические исследования</translation></message>
<message><source>Status</source><translation>Статус</translation></message>
<message><source>Step of power limits, dB</source><translation>Шаг ограничения мощности, дБ</translation></message>
<message><source>Still fails</source><translation>Помехи остались</translation></message>
<message><source>Stop</source><translation>Остановить</translation></message>
<message><source>Study area</source><translation>Область расчёта</translation></message>
<message><source>Subject</source><translation>Предмет</translation></message>
<message><source>Subject: {subject}</source><translation>Предмет экспертизы: {subject}</translation></message>
<message><source>Such as tcp://host:8786. Its workers need the same emcdesk, and the terrain at the same paths. Use a cluster only on a network that you trust.</source><translation>Например, tcp://host:8786. На узлах нужны та же версия emcdesk и рельеф по тем же путям. Используйте кластер только в доверенной сети.</translation></message>
<message><source>Summary</source><translation>Основные результаты</translation></message>
<message><source>Summed</source><translation>Учтён в сумме</translation></message>
<message><source>Surface model</source><translation>Модель поверхности (ЦММ)</translation></message>
<message><source>Surface refractivity N0</source><translation>Приземная рефракция N0</translation></message>
<message><source>Switch a measure off.</source><translation>Выключить мероприятие.</translation></message>
<message><source>Switch a measure on.</source><translation>Включить мероприятие.</translation></message>
<message><source>Switched on</source><translation>Включена</translation></message>
<message><source>Synthetic landscape, invented stations</source><translation>Синтетический ландшафт, вымышленные станции</translation></message>
<message><source>System</source><translation>Система</translation></message>
<message><source>TV</source><translation>ТВ</translation></message>
<message><source>TV broadcasting and the land mobile service in 470–862 MHz, by the methodology approved by GKRCh decision 20-56-02-1 of 8 December 2020</source><translation>РЭС телевизионного вещания и сухопутной подвижной службы в полосе 470–862 МГц, по Методике, утверждённой решением ГКРЧ от 8 декабря 2020 г. № 20-56-02-1</translation></message>
<message><source>TV channels</source><translation>ТВ-каналы</translation></message>
<message><source>TV fails at control points round the masts, which have no area.</source><translation>Приём ТВ нарушается в контрольных точках вокруг опор; в площадь они не входят.</translation></message>
<message><source>TV fails because of the application</source><translation>Приём ТВ нарушен из-за заявки</translation></message>
<message><source>TV fails without the application too</source><translation>Приём ТВ нарушен и без заявки</translation></message>
<message><source>TV interferes with terminals</source><translation>Помехи от ТВ приёму АС</translation></message>
<message><source>TV into base stations</source><translation>Воздействие ТВ на базовые станции</translation></message>
<message><source>TV into terminals</source><translation>Воздействие ТВ на абонентские станции</translation></message>
<message><source>TV into the mobile network</source><translation>Воздействие ТВ на сеть СПС</translation></message>
<message><source>TV into the mobile network (section 8)</source><translation>Воздействие ТВ на сеть СПС (раздел 8)</translation></message>
<message><source>TV into the mobile network, in dB(µV/m) and dB</source><translation>Воздействие ТВ на сеть СПС, дБ(мкВ/м) и дБ</translation></message>
<message><source>TV receiver filter, dB</source><translation>Фильтр ТВ-приёмника, дБ</translation></message>
<message><source>TV receiver's noise figure, dB</source><translation>Коэффициент шума ТВ-приёмника, дБ</translation></message>
<message><source>TV reception holds</source><translation>Приём ТВ не нарушен</translation></message>
<message><source>TV reception that fails in any case</source><translation>Приём ТВ, нарушенный и без заявки</translation></message>
<message><source>TV reception was checked only within the area of the study.</source><translation>Приём ТВ проверен только в пределах области расчёта.</translation></message>
<message><source>TV reception without and with the sectors applied for</source><translation>Приём ТВ без заявленных секторов и с ними</translation></message>
<message><source>TV service</source><translation>РЭС ТВ-вещания, ОЧС</translation></message>
<message><source>TV services</source><translation>РЭС ТВ-вещания и ОЧС</translation></message>
<message><source>TV services before and after</source><translation>РЭС ТВ-вещания и ОЧС до и после мероприятий</translation></message>
<message><source>TV services that fail (section 7)</source><translation>РЭС ТВ-вещания и ОЧС, для которых ЭМС не обеспечивается (раздел 7)</translation></message>
<message><source>TV services: {names}.</source><translation>РЭС ТВ-вещания и ОЧС: {names}.</translation></message>
<message><source>TV station</source><translation>ТВ-станция</translation></message>
<message><source>TV station applied for</source><translation>Заявленная ТВ-станция</translation></message>
<message><source>TV station, {status}</source><translation>ТВ-станция: {status}</translation></message>
<message><source>TV stations</source><translation>ТВ-станции</translation></message>
<message><source>TV stations or base-station sectors.</source><translation>ТВ-станции или секторы базовых станций.</translation></message>
<message><source>TV stations or sectors; by default the headings tell.</source><translation>ТВ-станции или секторы; по умолчанию определяется по заголовкам.</translation></message>
<message><source>TV stations that set the limit (4.3)</source><translation>ТВ-станции, задающие допустимый уровень (4.3)</translation></message>
<message><source>TV stations: {tv}, sectors: {sectors}, step: {step:g} m.</source><translation>ТВ-станций: {tv}, секторов: {sectors}, шаг: {step:g} м.</translation></message>
<message><source>TV verdicts</source><translation>Выводы по ТВ</translation></message>
<message><source>TV viewers shall be given filters that reject the mobile signal by at least {value:g} dB.</source><translation>Абоненты ТВ-вещания должны быть обеспечены фильтрами, подавляющими сигнал сети СПС не менее чем на {value:g} дБ.</translation></message>
<message><source>Table 6.1</source><translation>таблице 6.1</translation></message>
<message><source>Table 8.3 seems to have the sign of the offset reversed (reading M7). That matters within 17 MHz of an analogue channel: {names}.</source><translation>В таблице 8.3, по-видимому, обращён знак сдвига (толкование M7). Это существенно в пределах 17 МГц от аналогового канала: {names}.</translation></message>
<message><source>Table 9.3 credits a receiver filter with over 3 dB more than the integral (8.3) allows, since TV emits into the block itself: {names}.</source><translation>Ослабление фильтра приёмника по таблице 9.3 более чем на 3 дБ выше, чем по интегралу (8.3), так как излучение ТВ-станции попадает в саму полосу приёма: {names}.</translation></message>
<message><source>Table {number}, continued. {title}</source><translation>Таблица {number}, продолжение. {title}</translation></message>
<message><source>Table {number}. {title}</source><translation>Таблица {number}. {title}</translation></message>
<message><source>Tables 9.3 to 9.6 end at filters of 30 dB for base stations and 20 dB for terminals; for {names}, the rest is credited by the integral (8.3).</source><translation>Таблицы 9.3–9.6 заканчиваются на фильтрах 30 дБ для БС и 20 дБ для АС; для {names} остаток учтён по интегралу (8.3).</translation></message>
<message><source>Take a scenario out of the project.</source><translation>Удалить сценарий из проекта.</translation></message>
<message><source>Take files out of the project. They stay on the disk.</source><translation>Убрать файлы из проекта. На диске они останутся.</translation></message>
<message><source>Take this result as “before”</source><translation>Принять этот результат за «до»</translation></message>
<message><source>Taken as fulfilled, but no conditions of this application</source><translation>Приняты выполненными, но не являются условиями этой заявки</translation></message>
<message><source>Takes another project, or a saved one, as “before”</source><translation>Принимает за «до» другой проект или сохранённую версию этого</translation></message>
<message><source>Takes the study area away</source><translation>Снимает ограничение областью расчёта</translation></message>
<message><source>Technical annex</source><translation>Техническое приложение</translation></message>
<message><source>Technical annex to the EMC expertise</source><translation>Техническое приложение к заключению экспертизы ЭМС</translation></message>
<message><source>Technology</source><translation>Технология</translation></message>
<message><source>Terminals</source><translation>Абонентские станции</translation></message>
<message><source>Terminals active at once in each sector</source><translation>Одновременно активных АС в секторе</translation></message>
<message><source>Terminals active at once in each sector.</source><translation>Число одновременно работающих АС в каждом секторе.</translation></message>
<message><source>Terminals at once, N of (7.7)</source><translation>Одновременно работающих АС, N в (7.7)</translation></message>
<message><source>Terminals in the sectors' zones, at the worst place</source><translation>Абонентские станции в наихудшем месте зоны сектора</translation></message>
<message><source>Terminals, dBm</source><translation>АС, дБм</translation></message>
<message><source>Terminals, {count} in a sector</source><translation>АС, {count} в секторе</translation></message>
<message><source>Terms</source><translation>Слагаемые</translation></message>
<message><source>Terms of (8.1) and (4.3)</source><translation>Слагаемые (8.1) и (4.3)</translation></message>
<message><source>Terrain</source><translation>Рельеф</translation></message>
<message><source>Terrain and other map data</source><translation>Рельеф и другие картографические данные</translation></message>
<message><source>Terrain and people</source><translation>Рельеф и население</translation></message>
<message><source>Terrain and people…</source><translation>Рельеф и население…</translation></message>
<message><source>Terrain covers every path that was needed.</source><translation>Рельеф есть на всех необходимых трассах.</translation></message>
<message><source>Terrain is missing for a part of the area.</source><translation>Для части области нет рельефа.</translation></message>
<message><source>Terrain is missing on a path to this point.</source><translation>На одной из трасс до этой точки нет рельефа.</translation></message>
<message><source>Terrain is missing on paths from TV stations to {names}.</source><translation>На трассах от ТВ-станций до {names} нет рельефа.</translation></message>
<message><source>Terrain is missing where the station must be checked. Add a DEM that covers it.</source><translation>Нет данных о рельефе там, где РЭС нужно проверить. Добавьте ЦМР на эту территорию.</translation></message>
<message><source>Terrain is missing, so the application could be checked only in part.</source><translation>Данных о рельефе недостаточно, поэтому заявка проверена лишь частично.</translation></message>
<message><source>Text</source><translation>Текст</translation></message>
<message><source>That verdict is not the decision on the application.</source><translation>Этот вывод не является решением по заявке.</translation></message>
<message><source>The DEM ({names}) is taken as a surface model, which shows forests and towns. To count them once, the ground is put below it by the height of the clutter. Where the model shows less than that, antennas stand too low: a bare-earth DEM is better. If this is one, set {setting}.</source><translation>ЦМР ({names}) принята за модель поверхности, в которую уже входят леса и застройка. Чтобы учесть их один раз, уровень земли опущен на высоту клаттеров. Где модель передаёт эту высоту не полностью, антенны оказываются ниже, чем на деле: лучше взять ЦМР без растительности и застройки. Если она такая и есть, задайте {setting}.</translation></message>
<message><source>The DEM covers the study.</source><translation>Рельеф покрывает всю область расчёта.</translation></message>
<message><source>The DEM lacks all or part of the tiles {names}.</source><translation>В рельефе нет, целиком или частично, листов {names}.</translation></message>
<message><source>The DEM seems to show the sea bed. Add a water layer, or paths will follow it.</source><translation>Похоже, рельеф показывает морское дно. Добавьте слой гидрографии, иначе трассы пойдут по дну.</translation></message>
<message><source>The EIRP shall not exceed {value:g} dBW at azimuths {first:g}° to {last:g}°.</source><translation>ЭИИМ в секторе азимутов от {first:g}° до {last:g}° не должна превышать {value:g} дБВт.</translation></message>
<message><source>The EIRP shall not exceed {value:g} dBW.</source><translation>ЭИИМ не должна превышать {value:g} дБВт.</translation></message>
<message><source>The EMC conditions are met at every control point and base station.</source><translation>Условия ЭМС выполняются во всех контрольных точках и на всех базовых станциях.</translation></message>
<message><source>The EMC conditions are not met.</source><translation>Условия ЭМС не выполняются.</translation></message>
<message><source>The GeoTIFF to write.</source><translation>Записываемый файл GeoTIFF.</translation></message>
<message><source>The L_min of {names} is up to {l_min:g} m, over the {limit:g} m of section 9.1. TV reception within it is not checked.</source><translation>У {names} L_min достигает {l_min:g} м, что больше {limit:g} м из п. 9.1. Приём ТВ ближе этого расстояния не проверяется.</translation></message>
<message><source>The MapInfo system "{text}" cannot be used. It must be whole, in metres, and have no affine part.</source><translation>Систему MapInfo «{text}» использовать нельзя. Она должна быть задана полностью, в метрах и без аффинного преобразования.</translation></message>
<message><source>The TV service has no control point.</source><translation>У этого РЭС ТВ-вещания или ОЧС нет контрольных точек.</translation></message>
<message><source>The TV service on a map, or the word terminals.</source><translation>РЭС ТВ-вещания или ОЧС на карте либо абонентские станции (terminals).</translation></message>
<message><source>The TV service.</source><translation>РЭС ТВ-вещания или ОЧС.</translation></message>
<message><source>The address must hold {parts}.</source><translation>В адресе должны быть {parts}.</translation></message>
<message><source>The antenna's electrical downtilt shall be {value:g}°.</source><translation>Электрический наклон антенны должен составлять {value:g}°.</translation></message>
<message><source>The applicant and what is applied for.</source><translation>Заявитель и предмет заявки.</translation></message>
<message><source>The applicant is not named.</source><translation>Заявитель не указан.</translation></message>
<message><source>The applicant may make up a filter's loss</source><translation>Допускается компенсация потерь фильтра заявителем</translation></message>
<message><source>The applicant shall remove the interference home by home, by the means of section 9.1. Households: up to {value:g}.</source><translation>Заявитель должен устранить помехи в каждом домохозяйстве в индивидуальном порядке согласно п. 9.1 Методики. Число домохозяйств — не более {value:g}.</translation></message>
<message><source>The applicant shall, at its own expense, fit the receiver of {id} with a filter that rejects TV by at least {value:g} dB.</source><translation>Заявитель должен за свой счёт установить на приёмник {id} фильтр, подавляющий ТВ-сигнал не менее чем на {value:g} дБ.</translation></message>
<message><source>The applicant {name}</source><translation>Заявитель {name}</translation></message>
<message><source>The applicant, and the application's number, date and subject</source><translation>Заявитель, номер, дата и предмет заявки</translation></message>
<message><source>The application passes under these conditions.</source><translation>Для заявки ЭМС обеспечивается при следующих условиях.</translation></message>
<message><source>The application passes with no further condition.</source><translation>Для заявки ЭМС обеспечивается без дополнительных условий.</translation></message>
<message><source>The application's measures at the viewers also mend existing failures.</source><translation>Мероприятия заявителя у абонентов ТВ-вещания устраняют и часть имевшихся помех.</translation></message>
<message><source>The application's points and sources come first.</source><translation>Точки и источники, относящиеся к заявке, приведены первыми.</translation></message>
<message><source>The archive to write.</source><translation>Архив, который нужно записать.</translation></message>
<message><source>The area holds no covered cell. Set {setting} to take in the TV stations.</source><translation>В области нет ни одной ячейки зоны покрытия. Чтобы включить в неё ТВ-станции, задайте {setting}.</translation></message>
<message><source>The area is smaller than one cell of {step:g} m.</source><translation>Область расчёта меньше одной ячейки со стороной {step:g} м.</translation></message>
<message><source>The area leaves TV reception unchecked round {names}.</source><translation>Приём ТВ вокруг {names} проверен не полностью: часть мест лежит вне области.</translation></message>
<message><source>The area leaves out places round the masts or in the zones of {names} where TV may be received, so the verdict cannot be “compatible”. Set {setting} to take them in.</source><translation>В область не вошли места вокруг опор или в зонах секторов {names}, где возможен приём ТВ, поэтому обеспечение ЭМС не может быть подтверждено. Чтобы включить их, задайте {setting}.</translation></message>
<message><source>The area left harmed is {km2:.2f} km².</source><translation>Площадь неустранённых помех — {km2:.2f} км².</translation></message>
<message><source>The area limits the TV control points. It can also be drawn on the map later.</source><translation>Область ограничивает контрольные точки ТВ. Её можно и позже нарисовать на карте.</translation></message>
<message><source>The area spans more than {limit:g} degrees of longitude. Check its coordinates, and split a polygon where it crosses the 180th meridian.</source><translation>Область охватывает более {limit:g} градусов по долготе. Проверьте её координаты, а полигон, пересекающий 180-й меридиан, разделите по нему.</translation></message>
<message><source>The base station operates with no claim to protection from TV.</source><translation>Базовая станция работает без требования защиты от помех со стороны РЭС ТВ-вещания.</translation></message>
<message><source>The base station that a TV station gives a filter.</source><translation>Базовая станция, на которой фильтр устанавливается за счёт заявителя ТВ-станции.</translation></message>
<message><source>The base station's receiver shall have a filter that rejects TV by at least {value:g} dB.</source><translation>Приёмник базовой станции должен иметь фильтр, подавляющий ТВ-сигнал не менее чем на {value:g} дБ.</translation></message>
<message><source>The bit rate.</source><translation>Скорость передачи.</translation></message>
<message><source>The cache of path fields.</source><translation>Кэш полей на трассах.</translation></message>
<message><source>The cell is outside the coverage.</source><translation>Ячейка вне зоны покрытия.</translation></message>
<message><source>The changes to this scenario are not kept. Discard them?</source><translation>Изменения этого сценария не сохранены. Отказаться от них?</translation></message>
<message><source>The check of the decision still finds harm by {names}.</source><translation>При проверке решения по-прежнему выявлены недопустимые помехи от {names}.</translation></message>
<message><source>The checks of the methodology assume the worst case. These simulations, by Report ITU-R SM.2028, estimate how likely interference is. They do not change the verdict.</source><translation>Проверки Методики исходят из наихудшего случая. Моделирование по Отчёту МСЭ-R SM.2028 оценивает, насколько вероятны помехи. На вывод об ЭМС оно не влияет.</translation></message>
<message><source>The choices made for the last such table are applied.</source><translation>Применён выбор, сделанный для прошлой такой таблицы.</translation></message>
<message><source>The chosen station's harm with no condition</source><translation>Помехи выбранного РЭС без условий</translation></message>
<message><source>The classes of {path} fit several legends: {names}. Which is it? Choose the legend of the land cover.</source><translation>Классы файла {path} подходят к нескольким легендам: {names}. Какая из них верна? Выберите легенду земного покрова.</translation></message>
<message><source>The clearance is unknown, since there is too little terrain on this path.</source><translation>Просвет неизвестен: на этой трассе недостаточно данных о рельефе.</translation></message>
<message><source>The cluster failed: {cause}</source><translation>Сбой кластера: {cause}</translation></message>
<message><source>The clutter layer does not cover the whole study; the rest counts as open.</source><translation>Слой клаттеров покрывает не всю область; остальная местность считается открытой.</translation></message>
<message><source>The conclusion prints it.</source><translation>Оно будет напечатано в заключении экспертизы.</translation></message>
<message><source>The conditions of use are taken as fulfilled.</source><translation>Условия использования приняты выполненными.</translation></message>
<message><source>The control points are the centres of all cells of {step:g} m within the coverage of a TV service, which is one station or SFN with one type of reception. A point passes if neither the base stations nor the terminals overload the receiver (4.1), and</source><translation>Контрольные точки — центры всех ячеек (элементарных площадок) со стороной {step:g} м в зоне покрытия РЭС ТВ-вещания или ОЧС, отдельно для каждого типа приёма. Условия ЭМС в точке выполнены, если ни БС, ни АС не перегружают приёмник (4.1) и</translation></message>
<message><source>The coordinate system "{crs}" of a terrain file is not valid over the whole study. Reproject the file, for example to WGS 84.</source><translation>Система координат «{crs}» одного из файлов рельефа действует не на всей области. Перепроецируйте файл, например в WGS 84.</translation></message>
<message><source>The coordinate system: an EPSG code, or a name such as SK-42.</source><translation>Система координат: код EPSG или название, например СК-42.</translation></message>
<message><source>The coverage that is added</source><translation>Прирост зоны покрытия</translation></message>
<message><source>The coverage that the TV stations add</source><translation>Прирост зоны покрытия от ТВ-станций</translation></message>
<message><source>The coverage that the application adds</source><translation>Прирост зоны покрытия от заявленных РЭС</translation></message>
<message><source>The date of the application, such as 31.12.2030.</source><translation>Дата заявки, например 31.12.2030.</translation></message>
<message><source>The decision has changes by the expert: {count}. Deciding again drops them.</source><translation>В решении есть изменения эксперта: {count}. Если принять решение заново, они будут отменены.</translation></message>
<message><source>The decision is confirmed: every station is refused, so nobody is harmed.</source><translation>Решение подтверждено: по всем РЭС отказано, и заявка не создаёт помех.</translation></message>
<message><source>The decision is confirmed: under its conditions nobody is harmed.</source><translation>Решение подтверждено: при выполнении его условий заявленные РЭС не создают недопустимых помех.</translation></message>
<message><source>The decision is not confirmed, since these stations could not be checked everywhere: {names}.</source><translation>Решение не подтверждено, так как эти РЭС удалось проверить не везде: {names}.</translation></message>
<message><source>The decision is not confirmed, since these stations do harm: {names}.</source><translation>Решение не подтверждено, так как эти РЭС создают недопустимые помехи: {names}.</translation></message>
<message><source>The decision is out of date</source><translation>Решение устарело</translation></message>
<message><source>The decision is out of date, so the export leaves it out.</source><translation>Решение устарело, поэтому в экспорт оно не включено.</translation></message>
<message><source>The decision is out of date: the project has changed since, or another version made it. Decide again{how}.</source><translation>Решение устарело: проект с тех пор изменён или оно принято другой версией программы. Примите решение заново{how}.</translation></message>
<message><source>The decision is stale: it is not that of the present inputs. Decide again (F6).</source><translation>Решение устарело: оно принято для других исходных данных. Примите его заново (F6).</translation></message>
<message><source>The decision sets no condition.</source><translation>Решение не устанавливает условий использования.</translation></message>
<message><source>The decision “{before}” is changed to “{after}”.</source><translation>Решение «{before}» изменено на «{after}».</translation></message>
<message><source>The declared radius of {names} is over twice or under half the reach of the zone by (5.2). For {id} they are {declared:g} km and {computed:.3g} km. The computed zone is used; check the terminal power, the sensitivity and the environment.</source><translation>Заявленный радиус {names} более чем вдвое отличается от наибольшего радиуса зоны по (5.2). Для {id} это {declared:g} км и {computed:.3g} км. Используется рассчитанная зона; проверьте мощность АС, чувствительность и тип местности.</translation></message>
<message><source>The directions of a limit on EIRP or e.r.p.</source><translation>Азимуты, в которых ограничена ЭИИМ или ЭИМ.</translation></message>
<message><source>The distance of {distance:.1f} km is beyond the {reach:.1f} km of {rule}.</source><translation>Расстояние {distance:.1f} км больше предельного {reach:.1f} км по {rule}.</translation></message>
<message><source>The distribution of {names} is not yet stable. Raise events.</source><translation>Распределение ещё не устойчиво: {names}. Увеличьте число событий (events).</translation></message>
<message><source>The distribution reaches that far; narrow it, or give it limits.</source><translation>Распределение достигает этого значения; сузьте его или задайте границы.</translation></message>
<message><source>The document to sign, as PDF or DOCX</source><translation>Заключение экспертизы на подпись, в PDF или DOCX</translation></message>
<message><source>The download</source><translation>Загрузка</translation></message>
<message><source>The e.r.p. shall not exceed {value:g} dBW at azimuths {first:g}° to {last:g}°.</source><translation>ЭИМ в секторе азимутов от {first:g}° до {last:g}° не должна превышать {value:g} дБВт.</translation></message>
<message><source>The e.r.p. shall not exceed {value:g} dBW.</source><translation>ЭИМ не должна превышать {value:g} дБВт.</translation></message>
<message><source>The encoding of text, such as cp866.</source><translation>Кодировка текста, например cp866.</translation></message>
<message><source>The expert has changed the decision on: {names}.</source><translation>Эксперт изменил решение по РЭС: {names}.</translation></message>
<message><source>The expert has changed this decision.</source><translation>Решение изменено экспертом.</translation></message>
<message><source>The expert's changes</source><translation>Изменения, внесённые экспертом</translation></message>
<message><source>The expertise as PDF, DOCX or XLSX</source><translation>Документы экспертизы в PDF, DOCX или XLSX</translation></message>
<message><source>The failures exist without the application: its sectors pass, and TV fails in no new place.</source><translation>Условия ЭМС нарушены и без заявки: её секторы этим условиям удовлетворяют, а прироста площади помех приёму ТВ нет.</translation></message>
<message><source>The file holds</source><translation>Файл содержит</translation></message>
<message><source>The file holds several patterns.</source><translation>В файле несколько диаграмм.</translation></message>
<message><source>The file lists several coordinate systems. Give the line of one.</source><translation>В файле несколько систем координат. Укажите строку одной из них.</translation></message>
<message><source>The file to write.</source><translation>Файл для записи.</translation></message>
<message><source>The filter's loss is to be made up on {km2} km².</source><translation>Потери фильтра должны быть компенсированы на {km2} км².</translation></message>
<message><source>The filter's loss must be made up</source><translation>Нужна компенсация потерь фильтра</translation></message>
<message><source>The first {shown} of {count} rows; the XLSX workbook has all.</source><translation>Показаны первые строки: {shown} из {count}; все они есть в книге XLSX.</translation></message>
<message><source>The form cannot write this here. Change it in the text.</source><translation>Форма не может записать это значение. Измените его в тексте.</translation></message>
<message><source>The frequencies of {names} are also used nearby by {holders}. Interference between two TV stations, or two mobile networks, is outside this methodology and was not checked.</source><translation>Частоты {names} поблизости используют и другие пользователи: {holders}. Помехи между двумя РЭС ТВ-вещания или двумя сетями СПС Методика не рассматривает, и они не проверялись.</translation></message>
<message><source>The gain of an active antenna comes from the gain of an element and the numbers of rows and columns. It differs from the stated gain by over 1 dB for {names}.</source><translation>Усиление активной антенны определяется по усилению элемента и числу рядов и столбцов решётки. Оно отличается от указанного более чем на 1 дБ для {names}.</translation></message>
<message><source>The gap to channel {number} is {gap:g} MHz.</source><translation>Частотный сдвиг относительно ТВК {number} — {gap:g} МГц.</translation></message>
<message><source>The greatest, dB</source><translation>Наибольшая, дБ</translation></message>
<message><source>The grid has {count:,} cells of {step:g} m: too large for memory and disk. About {needed:,.1f} GB are needed and {free:.1f} GB are free. Raise the setting {step_setting}, or limit the setting {area_setting}.</source><translation>Ячеек по {step:g} м в сетке — {count}: не хватает памяти и места на диске. Нужно около {needed:.1f} ГБ, свободно {free:.1f} ГБ. Увеличьте шаг в настройке {step_setting} или ограничьте область в настройке {area_setting}.</translation></message>
<message><source>The harm that is left</source><translation>Неустранённые помехи</translation></message>
<message><source>The harm that the stations would do without conditions</source><translation>Помехи, которые заявленные РЭС создавали бы без условий использования</translation></message>
<message><source>The heights must cover the stations and the area: SRTM or Copernicus tiles, for example. With land cover, such as ESA WorldCover, cells are 10 m instead of 100 m.</source><translation>Рельеф должен охватывать станции и область расчёта; подойдут, например, листы SRTM или Copernicus. Если задан земной покров (клаттеры), например ESA WorldCover, шаг будет 10 м вместо 100 м.</translation></message>
<message><source>The households are not known.</source><translation>Число домохозяйств неизвестно.</translation></message>
<message><source>The inputs have changed. Run the study again (F5).</source><translation>Исходные данные изменились. Повторите расчёт (F5).</translation></message>
<message><source>The insertion loss of a TV filter in dB.</source><translation>Потери, вносимые фильтром ТВ-приёмника, дБ.</translation></message>
<message><source>The land cover is read as {names}.</source><translation>Земной покров прочитан по легенде: {names}.</translation></message>
<message><source>The language; the system's by default.</source><translation>Язык; по умолчанию системный.</translation></message>
<message><source>The last result is damaged, so the study is run again.</source><translation>Последний результат повреждён, поэтому расчёт выполняется заново.</translation></message>
<message><source>The last result is out of date, so the study is run again.</source><translation>Последний результат устарел, поэтому расчёт выполняется заново.</translation></message>
<message><source>The last station cannot be deleted.</source><translation>Последнюю станцию удалить нельзя.</translation></message>
<message><source>The least measures with which the application passes</source><translation>Минимальные мероприятия, при которых заявленные РЭС удовлетворяют условиям ЭМС</translation></message>
<message><source>The limits of BT.2136 Table 1 are for a pixel at the edge of coverage. Over the whole area the probability is lower.</source><translation>Пределы таблицы 1 BT.2136 относятся к квадрату на границе покрытия. По всей зоне вероятность ниже.</translation></message>
<message><source>The loss of location probability or of energy margin</source><translation>Снижение вероятности охвата мест или потеря энергетического запаса</translation></message>
<message><source>The lowest useful power of a terminal, in dBm.</source><translation>Наименьшая полезная мощность АС, дБм.</translation></message>
<message><source>The lowest useful power of a transmitter, in W.</source><translation>Наименьшая полезная мощность передатчика, Вт.</translation></message>
<message><source>The map shows what {id} would harm alone, with no condition.</source><translation>На карте показано, где РЭС {id} само по себе создавало бы помехи без условий.</translation></message>
<message><source>The margin of (7.9) in dB, without regard to overload</source><translation>Запас по (7.9) в дБ, без учёта перегрузки</translation></message>
<message><source>The margin of terminals at each site, in dB, with the least of each sector beside its name</source><translation>Запас абонентских станций по площадкам, дБ; у названия сектора — его наименьший запас</translation></message>
<message><source>The masks of {names} replace the tables only with {setting}.</source><translation>Маски для {names} заменяют таблицы только при {setting}.</translation></message>
<message><source>The measures of all stations. A change here makes the decision stale. To change the decision itself, use the panel “Application”.</source><translation>Мероприятия всех РЭС. После правки здесь решение устареет. Само решение изменяют на панели «Заявка».</translation></message>
<message><source>The methodology gives analogue TV a minimum field for fixed reception only; it is used for all reception of {names}.</source><translation>Для аналогового ТВ Методика задаёт минимальную напряжённость поля только при фиксированном приёме; она взята для всех типов приёма {names}.</translation></message>
<message><source>The methodology gives one verdict on all stations of the region together. They are incompatible if a single control point or base station fails (sections 7.5 and 8.3).</source><translation>Методика даёт один общий вывод для всех РЭС региона. ЭМС не обеспечивается, если условия нарушены хотя бы в одной контрольной точке или на одной базовой станции (разделы 7.5 и 8.3).</translation></message>
<message><source>The methodology has misprints and leaves some steps open. They were settled as follows; the labels are those of the program's manual.</source><translation>В Методике есть опечатки и положения, допускающие разное прочтение. Для них приняты следующие толкования; обозначения те же, что в руководстве к программе.</translation></message>
<message><source>The methodology's verdict on the whole region: {verdict}. Failures that exist without the application: {count}.</source><translation>Вывод по Методике для региона в целом: {verdict}. Нарушений условий ЭМС, существующих и без заявки: {count}.</translation></message>
<message><source>The network shall hold its terminals' emissions in a TV channel to {value:g} dBm in 8 MHz.</source><translation>Сеть должна ограничивать внеполосные излучения абонентских станций в ТВ-канале уровнем {value:g} дБм в полосе 8 МГц.</translation></message>
<message><source>The network shall hold its terminals' power to {value:g} dBm.</source><translation>Сеть должна ограничивать мощность абонентских станций уровнем {value:g} дБм.</translation></message>
<message><source>The new decision drops the expert's changes to: {names}.</source><translation>В новое решение не войдут изменения эксперта по РЭС: {names}.</translation></message>
<message><source>The number of events.</source><translation>Число событий.</translation></message>
<message><source>The number of states of the PSK.</source><translation>Число состояний PSK.</translation></message>
<message><source>The number of the application.</source><translation>Номер заявки.</translation></message>
<message><source>The number of the report.</source><translation>Номер документа.</translation></message>
<message><source>The options applied to this run only. Add --save to keep them in the project.</source><translation>Параметры действовали только в этом расчёте. Чтобы сохранить их в проекте, добавьте --save.</translation></message>
<message><source>The organisation and its signatories.</source><translation>Организация и подписывающие лица.</translation></message>
<message><source>The other stations keep their conditions. The decision is checked again.</source><translation>Условия остальных РЭС сохраняются. Решение будет проверено заново.</translation></message>
<message><source>The other values take their defaults, and can be changed later.</source><translation>Остальные параметры получат значения по умолчанию; их можно изменить позже.</translation></message>
<message><source>The outcome at each control point</source><translation>Результат проверки в контрольных точках</translation></message>
<message><source>The outcome for terminals and base stations</source><translation>Результат проверки абонентских и базовых станций</translation></message>
<message><source>The outcome of all checks round the stations applied for</source><translation>Общий результат проверок в районе заявленных РЭС</translation></message>
<message><source>The outcome of all checks together</source><translation>Общий результат всех проверок</translation></message>
<message><source>The paper of a map.</source><translation>Формат листа карты.</translation></message>
<message><source>The pasted block has more columns than are left.</source><translation>Во вставляемом блоке больше столбцов, чем осталось в таблице.</translation></message>
<message><source>The percentile over the cells.</source><translation>Процентиль по ячейкам.</translation></message>
<message><source>The permitted stations become planned ones and keep their conditions. The next application is decided on top of them, in a new project. This project stays as it is.</source><translation>Разрешённые РЭС становятся планируемыми и сохраняют свои условия. Следующая заявка рассматривается с их учётом, в новом проекте. Этот проект не меняется.</translation></message>
<message><source>The place and the shortfall are those of the worst point.</source><translation>Координаты и дефицит даны для наихудшей точки.</translation></message>
<message><source>The point at latitude {lat:g}, longitude {lon:g} is outside the terrain.</source><translation>Точка (широта {lat:g}, долгота {lon:g}) находится вне рельефа.</translation></message>
<message><source>The policy has no key "{name}".</source><translation>В правилах принятия решений нет параметра «{name}».</translation></message>
<message><source>The population of a part of these filter zones is not known, so they have more households than are counted: {numbers}.</source><translation>Численность населения части этих зон установки фильтров неизвестна, поэтому домохозяйств в них больше, чем подсчитано: {numbers}.</translation></message>
<message><source>The population raster does not reach {km2:g} km² of the failing area.</source><translation>Растр населения не покрывает {km2:g} км² площади помех.</translation></message>
<message><source>The power is that of each of the MIMO transmitters, and frequencies are centres. A vertical beamwidth that is not given follows from (2.29) or (2.22). A terminal is 1.5 m high and has a noise figure of 9 dB.</source><translation>Мощность дана для каждого из передатчиков MIMO, частоты — центральные. Незаданная ширина ДНА в вертикальной плоскости определяется по (2.29) или (2.22). Высота антенны АС — 1,5 м, коэффициент шума — 9 дБ.</translation></message>
<message><source>The power of each transmitter shall not exceed {value:g} W.</source><translation>Мощность каждого передатчика не должна превышать {value:g} Вт.</translation></message>
<message><source>The power varies in time, so BT.2136 asks for interferers = "varying" or "moving".</source><translation>Мощность меняется во времени, поэтому по BT.2136 источники помех должны быть переменными или движущимися (interferers = "varying" или "moving").</translation></message>
<message><source>The preview shows the program's own layout, not your form.</source><translation>При просмотре показано оформление программы, а не ваш бланк.</translation></message>
<message><source>The probability of interference in one cell (BT.2136).</source><translation>Вероятность помех в одной ячейке (BT.2136).</translation></message>
<message><source>The profile's columns must be numbers, equally many.</source><translation>Столбцы профиля должны быть числовыми и одной длины.</translation></message>
<message><source>The project as it is now.</source><translation>Проект после правок.</translation></message>
<message><source>The project as it was.</source><translation>Проект до правок.</translation></message>
<message><source>The project file.</source><translation>Файл проекта.</translation></message>
<message><source>The project has another scenario named "{name}".</source><translation>В проекте есть другой сценарий с именем «{name}».</translation></message>
<message><source>The project has changed since it was decided, or another version decided it. That decision is not given here, and the application must be decided again.</source><translation>После принятия решения проект изменён, либо решение принято другой версией программы. Оно здесь не приводится; заявку нужно рассмотреть заново.</translation></message>
<message><source>The project has changed since it was decided, or another version decided it. Undo the change to bring the decision back, or decide again. The stations that it refused are then considered again.</source><translation>Проект изменился после принятия решения, или оно принято другой версией программы. Отмените правку, чтобы вернуть решение, или примите его заново. Тогда РЭС, получившие отказ, будут рассмотрены снова.</translation></message>
<message><source>The project has changed since it was decided, or another version decided it. Use {command} again.</source><translation>После принятия решения проект изменился, либо решение принято другой версией программы. Выполните {command} снова.</translation></message>
<message><source>The project has no DEM yet. Add one, or fetch it with {command}.</source><translation>В проекте пока нет рельефа. Добавьте его или загрузите командой {command}.</translation></message>
<message><source>The project has no measure number {number}.</source><translation>В проекте нет мероприятия с номером {number}.</translation></message>
<message><source>The project has no measures.</source><translation>В проекте нет мероприятий.</translation></message>
<message><source>The project has no scenario. Add one with emcdesk scenario add.</source><translation>В проекте нет сценариев. Добавьте сценарий командой emcdesk scenario add.</translation></message>
<message><source>The project has no station "{id}".</source><translation>В проекте нет станции «{id}».</translation></message>
<message><source>The project holds no decision yet. Use {command}.</source><translation>В проекте ещё нет решения. Выполните {command}.</translation></message>
<message><source>The project holds no decision, so the application is decided first. That decision is not saved in the project.</source><translation>В проекте нет решения, поэтому сначала принимается решение по заявке. В проекте оно не сохраняется.</translation></message>
<message><source>The project that had this name is kept as {path}.</source><translation>Прежний проект с этим именем сохранён как {path}.</translation></message>
<message><source>The project to write.</source><translation>Записываемый проект.</translation></message>
<message><source>The project to write; it may be the same one.</source><translation>Проект для записи; может совпадать с исходным.</translation></message>
<message><source>The project whose stations and terrain it uses.</source><translation>Проект, станции и рельеф которого использует сценарий.</translation></message>
<message><source>The project's terrain files.</source><translation>Файлы рельефа проекта.</translation></message>
<message><source>The propagation model.</source><translation>Модель распространения.</translation></message>
<message><source>The receiver's noise bandwidth.</source><translation>Шумовая полоса приёмника.</translation></message>
<message><source>The receivers that claim no protection; both by default.</source><translation>Приёмники, работающие без требования защиты от помех; по умолчанию и БС, и АС.</translation></message>
<message><source>The report to write.</source><translation>Записываемый документ.</translation></message>
<message><source>The result is not that of the present inputs. Run the study again.</source><translation>Результат не соответствует нынешним исходным данным. Повторите расчёт.</translation></message>
<message><source>The result is stale. Computing…</source><translation>Результат устарел. Идёт расчёт…</translation></message>
<message><source>The result lacks that change. Run the study again.</source><translation>В результате это изменение не учтено. Повторите расчёт.</translation></message>
<message><source>The run</source><translation>Расчёт</translation></message>
<message><source>The same study was run without these measures (before) and with them (after).</source><translation>Один и тот же расчёт выполнен без этих мероприятий (до) и с ними (после).</translation></message>
<message><source>The scenario "{name}"</source><translation>Сценарий «{name}»</translation></message>
<message><source>The search did not settle in {count} full runs.</source><translation>Поиск не сошёлся; выполнено полных расчётов: {count}.</translation></message>
<message><source>The search for conditions</source><translation>Поиск условий</translation></message>
<message><source>The search for other frequencies was stopped before its end.</source><translation>Подбор других частот прерван до завершения.</translation></message>
<message><source>The sectors applied for add {new:.2f} km² of it.</source><translation>Из них прирост от заявленных секторов — {new:.2f} км².</translation></message>
<message><source>The seed of the random numbers.</source><translation>Начальное число генератора случайных чисел.</translation></message>
<message><source>The server has no DEM for the tiles {names}. If they are open sea, set {setting}.</source><translation>На сервере нет рельефа для листов {names}. Если это открытое море, задайте {setting}.</translation></message>
<message><source>The server has none of the tiles {names}.</source><translation>На сервере нет ни одного из листов {names}.</translation></message>
<message><source>The setting {assume_buildings_setting} has no effect where there is a clutter layer.</source><translation>При наличии слоя клаттеров настройка {assume_buildings_setting} не действует.</translation></message>
<message><source>The settings are: {names}.</source><translation>Есть настройки: {names}.</translation></message>
<message><source>The sheet of control points has the {count} worst of each service. Export them as CSV for all.</source><translation>На листе контрольных точек — наихудшие точки каждого РЭС ТВ-вещания или ОЧС, не более {count}. Все точки даёт экспорт в CSV.</translation></message>
<message><source>The sheet or layer to read.</source><translation>Читаемый лист или слой.</translation></message>
<message><source>The shortfall in a refusal is what remains with every remedy. Without remedies, a station is permitted as it was applied for, and does more harm. The decision is checked again, and states any harm that results.</source><translation>В отказе указан дефицит, который остаётся при всех мероприятиях. Без мероприятий РЭС разрешается с заявленными параметрами, и помехи будут больше. Решение проверяется заново, и возникшие помехи в нём указываются.</translation></message>
<message><source>The shortfall is {db:.1f} dB.</source><translation>Дефицит запаса — {db:.1f} дБ.</translation></message>
<message><source>The size of a block.</source><translation>Размер блока.</translation></message>
<message><source>The stale decision:</source><translation>Устаревшее решение:</translation></message>
<message><source>The state of the region</source><translation>Электромагнитная обстановка в регионе</translation></message>
<message><source>The state of the whole region, by the methodology's own verdict: {verdict}.</source><translation>Вывод по Методике для региона в целом: {verdict}.</translation></message>
<message><source>The state of the whole region, by the methodology's own verdict: {verdict}; this is so without the application too.</source><translation>Вывод по Методике для региона в целом: {verdict}, в том числе и без заявленных РЭС.</translation></message>
<message><source>The station "{id}" at latitude {lat:g}, longitude {lon:g} is outside the terrain. Check its coordinates, or add a DEM file that covers it.</source><translation>Станция «{id}» (широта {lat:g}, долгота {lon:g}) находится вне рельефа. Проверьте её координаты или добавьте файл рельефа, который её покрывает.</translation></message>
<message><source>The station "{id}" is refused or off air, but the scenario takes it as working.</source><translation>Станция «{id}» выключена или по ней отказано, но в сценарии она считается работающей.</translation></message>
<message><source>The station "{id}" is refused or off air, so it has no field.</source><translation>Станция «{id}» выключена или по ней отказано, поэтому её поле не рассчитывается.</translation></message>
<message><source>The station could harm TV reception that the study leaves out round its mast or in its zone. Widen the setting {setting}.</source><translation>РЭС может создавать помехи приёму ТВ вблизи опоры или в зоне сектора за пределами области расчёта. Расширьте область в настройке {setting}.</translation></message>
<message><source>The station harms nobody, but may itself suffer interference.</source><translation>РЭС не создаёт недопустимых помех, но само может их испытывать.</translation></message>
<message><source>The station harms nobody.</source><translation>РЭС не создаёт недопустимых помех.</translation></message>
<message><source>The station operates with no claim to protection from interference.</source><translation>РЭС работает без требования защиты от помех.</translation></message>
<message><source>The station would itself suffer interference, and the policy refuses that.</source><translation>РЭС само испытывало бы помехи, а правила принятия решений этого не допускают.</translation></message>
<message><source>The stations applied for</source><translation>Заявленные РЭС</translation></message>
<message><source>The stations applied for and their filter zones</source><translation>Заявленные РЭС и их зоны установки фильтров</translation></message>
<message><source>The stations as they were stated, before any condition of use. An asterisk marks a default, taken because the value was not given. Coordinates are in WGS 84, and heights above the ground. A horizontal pattern lists attenuations at equal steps clockwise from north.</source><translation>Параметры станций приведены до применения условий использования. Звёздочкой отмечены незаданные значения, принятые по умолчанию. Координаты даны в WGS 84, высоты — над поверхностью земли. Горизонтальная ДНА — это ослабления с равным шагом по часовой стрелке от севера.</translation></message>
<message><source>The step of the grid is {step:g} m, and that of path profiles {profile:g} m.</source><translation>Шаг сетки — {step:g} м, шаг профилей трасс — {profile:g} м.</translation></message>
<message><source>The step of {step:g} m is coarser than the {advised:g} m of section 5.</source><translation>Шаг {step:g} м крупнее, чем {advised:g} м, указанные в разделе 5.</translation></message>
<message><source>The study before and after</source><translation>Итоги до и после мероприятий</translation></message>
<message><source>The study spans more than {km:g} km. Check the coordinates of its stations and area.</source><translation>Область расчёта шире {km:g} км. Проверьте координаты станций и области.</translation></message>
<message><source>The study uses the stations as the project now has them, with any later edits.</source><translation>В расчёте использованы станции в нынешнем виде проекта, с учётом последующих правок.</translation></message>
<message><source>The surface model {path} does not meet the ground: its lowest parts lie {level:+.0f} m from the DEM. If one of the two is above the ellipsoid, every clutter height is wrong by that much.</source><translation>Модель поверхности {path} не совпадает с землёй: её самые низкие места отстоят от рельефа на {level:+.0f} м. Если одна из двух моделей отсчитана от эллипсоида, на столько же ошибочны все высоты клаттеров.</translation></message>
<message><source>The tables have the pairs with a station applied for, and every pair that is left out. The XLSX workbook has all pairs.</source><translation>В таблицах даны пары с участием заявленных РЭС и все исключённые пары. Полный перечень — в книге XLSX.</translation></message>
<message><source>The technical annex, which is the default, or the conclusion to be signed.</source><translation>Техническое приложение (по умолчанию) или заключение экспертизы на подпись.</translation></message>
<message><source>The terminals operate with no claim to protection from TV.</source><translation>Абонентские станции работают без требования защиты от помех со стороны РЭС ТВ-вещания.</translation></message>
<message><source>The terminals shall have filters that reject TV by at least {value:g} dB.</source><translation>Абонентские станции должны иметь фильтры, подавляющие ТВ-сигнал не менее чем на {value:g} дБ.</translation></message>
<message><source>The terrain under the study has {count:,} pixels</source><translation>Число пикселей рельефа в области расчёта — {count}</translation></message>
<message><source>The transmitter shall have a filter that lowers its emissions in the TV band by at least {value:g} dB.</source><translation>Передатчик должен иметь фильтр, снижающий внеполосные излучения в полосе ТВ-вещания не менее чем на {value:g} дБ.</translation></message>
<message><source>The transmitter shall meet the critical spectrum mask.</source><translation>Излучение передатчика должно соответствовать критической спектральной маске.</translation></message>
<message><source>The two changes do not fit together: {cause}</source><translation>Эти два изменения противоречат друг другу: {cause}</translation></message>
<message><source>The two ends of the profile are at one place.</source><translation>Оба конца профиля находятся в одной точке.</translation></message>
<message><source>The two results have different cells, so their maps cannot be compared. Give both the same area and cell size.</source><translation>У двух результатов разные сетки ячеек, поэтому их карты сравнить нельзя. Задайте обоим одну область и один размер ячейки.</translation></message>
<message><source>The two share a channel, so no filter can help.</source><translation>Каналы совмещены, поэтому фильтры не устраняют помехи.</translation></message>
<message><source>The wanted field on paths with sea or coastal land is that of P.1812 alone.</source><translation>На трассах с морем или прибрежной сушей полезное поле рассчитано только по P.1812.</translation></message>
<message><source>The water layer holds no sea, so every path is inland.</source><translation>В слое гидрографии нет моря, поэтому все трассы сухопутные.</translation></message>
<message><source>The worst affected is {victim} at latitude {lat:.5f}°, longitude {lon:.5f}°, with a shortfall of {db:.1f} dB.</source><translation>Наибольшая помеха: {victim} в точке с широтой {lat:.5f}° и долготой {lon:.5f}°, дефицит запаса {db:.1f} дБ.</translation></message>
<message><source>The worst has a margin of {margin:.2f} dB, {place}.</source><translation>Наихудшая, с запасом {margin:.2f} дБ, лежит {place}.</translation></message>
<message><source>The worst has an overload margin of {margin:.2f} dB, {place}.</source><translation>Наихудшая, с запасом по перегрузке {margin:.2f} дБ, лежит {place}.</translation></message>
<message><source>The zone has no polygon.</source><translation>У зоны нет полигона.</translation></message>
<message><source>The zones of {names} are cut at 100 km, where the Hata model ends.</source><translation>Зоны {names} обрезаны на 100 км, где заканчивается модель Хата.</translation></message>
<message><source>The {shown} worst of {count} sectors.</source><translation>Показаны наихудшие секторы: {shown} из {count}.</translation></message>
<message><source>The {shown} worst of {count} sites</source><translation>Показаны наихудшие площадки: {shown} из {count}</translation></message>
<message><source>Their insertion loss in dB.</source><translation>Вносимые ими потери, дБ.</translation></message>
<message><source>Theme of the system</source><translation>Системная тема</translation></message>
<message><source>There are no data on buildings or vegetation: paths follow the bare ground.</source><translation>Данных о застройке и растительности нет: трассы построены только по рельефу.</translation></message>
<message><source>There is no display for the window. See emcdesk --help for the commands.</source><translation>Нет дисплея, чтобы открыть окно. Список команд: emcdesk --help.</translation></message>
<message><source>There is no result yet, so the study is run first.</source><translation>Результата ещё нет, поэтому сначала выполняется расчёт.</translation></message>
<message><source>There is no setting "{name}".</source><translation>Настройки «{name}» нет.</translation></message>
<message><source>There is no water layer: every path is inland.</source><translation>Слоя гидрографии нет: все трассы сухопутные.</translation></message>
<message><source>There is no water layer: the sea is taken from the land cover.</source><translation>Слоя гидрографии нет: море взято из земного покрова.</translation></message>
<message><source>There shall be no place of TV reception within {value:g} m of the antenna.</source><translation>Ближе {value:g} м от антенны не должно быть мест приёма ТВ-вещания.</translation></message>
<message><source>These figures are for the stations that are not refused, under their conditions. A cell at the edge of an existing failure may begin to fail, if its margin falls by no more than {db:g} dB.</source><translation>Результаты даны для РЭС, по которым нет отказа, при выполнении их условий. На границе имеющихся помех условия ЭМС могут нарушиться в новой ячейке, если запас в ней снижается не более чем на {db:g} дБ.</translation></message>
<message><source>These measures are nobody's duty, yet are taken as fulfilled:</source><translation>Следующие мероприятия ни на кого не возложены, но приняты выполненными:</translation></message>
<message><source>These stations are not decided yet. Decide or refuse them: {names}.</source><translation>По этим РЭС решение ещё не принято. Примите решение или оформите отказ: {names}.</translation></message>
<message><source>These stations have no condition that can be removed.</source><translation>У этих РЭС нет условий, которые можно снять.</translation></message>
<message><source>These stations need no condition.</source><translation>Для этих РЭС условия не требуются.</translation></message>
<message><source>These stations stay refused and are left out of the new decision, unless they are reopened{how}: {names}.</source><translation>По этим РЭС отказ сохраняется, и в новое решение они не войдут, если не вернуть их на рассмотрение{how}: {names}.</translation></message>
<message><source>These stations suffer interference, yet may claim protection: {names}.</source><translation>Эти РЭС испытывают помехи, но сохраняют право требовать защиты: {names}.</translation></message>
<message><source>This concerns only the figures: the text keeps its letters.</source><translation>Это касается только рисунков: в тексте знаки сохранены.</translation></message>
<message><source>This document gives the calculation. It permits and refuses nothing.</source><translation>Документ содержит только расчёт и не является ни разрешением, ни отказом.</translation></message>
<message><source>This file belongs in “{field}”.</source><translation>Этот файл нужно указать в поле «{field}».</translation></message>
<message><source>This holds only inside its zone.</source><translation>Условие действует только в пределах своей зоны.</translation></message>
<message><source>This holds wherever interference is predicted.</source><translation>Условие действует везде, где прогнозируются помехи.</translation></message>
<message><source>This is a new condition.</source><translation>Это новое условие.</translation></message>
<message><source>This is a packed study. Unpack it into {folder}?</source><translation>Это упакованный проект. Распаковать его в {folder}?</translation></message>
<message><source>This measure acts only as an applicant's duty. Add it with emcdesk override.</source><translation>Это мероприятие действует только как обязанность заявителя. Добавьте его командой emcdesk override.</translation></message>
<message><source>This shrinks the sector's zone by {pct:.0f} %.</source><translation>Зона обслуживания сектора при этом сокращается на {pct:.0f} %.</translation></message>
<message><source>Threads</source><translation>Потоки</translation></message>
<message><source>Threads; all cores by default.</source><translation>Число потоков; по умолчанию все ядра.</translation></message>
<message><source>Tiles needed: {names}.</source><translation>Нужны листы: {names}.</translation></message>
<message><source>Time, %</source><translation>Время, %</translation></message>
<message><source>Title</source><translation>Заголовок</translation></message>
<message><source>To find the blocks or channels on which a refused station would pass, run emcdesk decide with --alternatives.</source><translation>Чтобы подобрать полосы или каналы для РЭС, по которым отказано, выполните emcdesk decide с параметром --alternatives.</translation></message>
<message><source>Tolerated worsening of an existing failure, dB</source><translation>Допустимое ухудшение там, где ЭМС уже не обеспечивается, дБ</translation></message>
<message><source>Tools</source><translation>Инструменты</translation></message>
<message><source>Total (8.5)</source><translation>Сумма (8.5)</translation></message>
<message><source>Total nuisance field, dB(µV/m)</source><translation>Сумм. мешающее поле, дБ(мкВ/м)</translation></message>
<message><source>Total tilt, °</source><translation>Суммарный наклон, °</translation></message>
<message><source>Tracing the outlines</source><translation>Построение контуров</translation></message>
<message><source>Translation</source><translation>Режим преобразования</translation></message>
<message><source>Translation, {number} of {count}</source><translation>Преобразование, {number} из {count}</translation></message>
<message><source>Transmits / receives, MHz</source><translation>Передача / приём, МГц</translation></message>
<message><source>Transmits on, MHz</source><translation>Полоса передачи, МГц</translation></message>
<message><source>Transmitter</source><translation>Передатчик</translation></message>
<message><source>Transmitter filter, dB</source><translation>Фильтр передатчика, дБ</translation></message>
<message><source>Transmitters: {names}. Channel {channel} ({mhz:g} MHz), {mode}. The coverage is where the wanted field is at least {minimum:.2f} dB(µV/m), by {formula}.</source><translation>Передатчики: {names}. Канал {channel} ({mhz:g} МГц), {mode}. Зона покрытия — места, где полезное поле не ниже {minimum:.2f} дБ(мкВ/м), по {formula}.</translation></message>
<message><source>Trials…</source><translation>Параметры…</translation></message>
<message><source>Try other blocks</source><translation>Подобрать другие полосы</translation></message>
<message><source>Trying other frequencies, {number} of {count}</source><translation>Подбор других частот, {number} из {count}</translation></message>
<message><source>Turn aerials</source><translation>Переориентация антенн</translation></message>
<message><source>Type in…</source><translation>Ввести…</translation></message>
<message><source>UE</source><translation>АС</translation></message>
<message><source>UE emission limit, dBm</source><translation>Предел излучений АС, дБм</translation></message>
<message><source>UE feeder loss, dB</source><translation>Потери в фидере АС, дБ</translation></message>
<message><source>UE gain, dBi</source><translation>Усиление АС, дБи</translation></message>
<message><source>UE margin, dB</source><translation>Запас АС, дБ</translation></message>
<message><source>UE overload margin (7.13)</source><translation>Запас по перегр. АС (7.13)</translation></message>
<message><source>UE overload margin, dB</source><translation>Запас по перегрузке от АС, дБ</translation></message>
<message><source>UE power limit, dBm</source><translation>Предел мощности АС, дБм</translation></message>
<message><source>UE power, dBm</source><translation>Мощность АС, дБм</translation></message>
<message><source>UE receiver filter, dB</source><translation>Фильтр приёмника АС, дБ</translation></message>
<message><source>UE selectivity, MHz:dB</source><translation>Избирательность АС, МГц:дБ</translation></message>
<message><source>UE verdicts</source><translation>Выводы по АС</translation></message>
<message><source>Unavailability (2), %</source><translation>Неготовность (2), %</translation></message>
<message><source>Under its conditions the station harms nobody.</source><translation>При выполнении условий РЭС не создаёт недопустимых помех.</translation></message>
<message><source>Under its conditions the station harms only homes that are mended one by one.</source><translation>При выполнении условий помехи остаются только в домохозяйствах, где они устраняются в индивидуальном порядке.</translation></message>
<message><source>Under this decision the station does harm.</source><translation>При таком решении РЭС создаёт недопустимые помехи.</translation></message>
<message><source>Undo</source><translation>Отменить</translation></message>
<message><source>Unit</source><translation>Единица</translation></message>
<message><source>Unpack</source><translation>Распаковать</translation></message>
<message><source>Unpacking</source><translation>Распаковка</translation></message>
<message><source>Unwanted emissions</source><translation>Нежелательные излучения</translation></message>
<message><source>Unwanted emissions, dBm</source><translation>Нежелательные излучения, дБм</translation></message>
<message><source>Uplink from, MHz</source><translation>Приём БС от, МГц</translation></message>
<message><source>Uplink to, MHz</source><translation>Приём БС до, МГц</translation></message>
<message><source>Uplink, MHz</source><translation>Приём, МГц</translation></message>
<message><source>Use coarser terrain files or a smaller study.</source><translation>Возьмите более грубые файлы рельефа или уменьшите область.</translation></message>
<message><source>User guide</source><translation>Руководство пользователя</translation></message>
<message><source>Validation</source><translation>Проверка расчётов</translation></message>
<message><source>Value</source><translation>Значение</translation></message>
<message><source>Verdict</source><translation>Вывод</translation></message>
<message><source>Verdict after</source><translation>Вывод после</translation></message>
<message><source>Verdict before</source><translation>Вывод до</translation></message>
<message><source>Verdict with</source><translation>Вывод с заявкой</translation></message>
<message><source>Verdict without</source><translation>Вывод без заявки</translation></message>
<message><source>Verdict without the sectors applied for</source><translation>Вывод без заявленных секторов</translation></message>
<message><source>Verdict without the stations applied for</source><translation>Вывод без заявленных РЭС</translation></message>
<message><source>Verdict: {verdict}</source><translation>Вывод: {verdict}</translation></message>
<message><source>Vertical pattern, dB</source><translation>Вертикальная ДН, дБ</translation></message>
<message><source>Vertical, {peak:.1f} dBi</source><translation>Вертикальная, {peak:.1f} дБи</translation></message>
<message><source>Victim</source><translation>Рецептор помех</translation></message>
<message><source>Viewers' aerials shall be turned to another station of the SFN.</source><translation>Приёмные антенны абонентов ТВ-вещания должны быть переориентированы на другую станцию ОЧС.</translation></message>
<message><source>Void pixels of the DEM, interpolated: {count}.</source><translation>Интерполировано пустых пикселей рельефа: {count}.</translation></message>
<message><source>W</source><translation>Вт</translation></message>
<message><source>WGS 84, transverse Mercator on {lon:g}°.</source><translation>WGS 84, поперечная проекция Меркатора, осевой меридиан {lon:g}°.</translation></message>
<message><source>Waiting for the cluster's workers</source><translation>Ожидание узлов кластера</translation></message>
<message><source>Wanted field and margins at point {number} ({lat}°, {lon}°)</source><translation>Полезное поле и запасы в точке {number} ({lat}°, {lon}°)</translation></message>
<message><source>Wanted field, dB(µV/m)</source><translation>Полезное поле, дБ(мкВ/м)</translation></message>
<message><source>Wanted signal, dBm</source><translation>Полезный сигнал, дБм</translation></message>
<message><source>Wanted station and model</source><translation>Станция полезного сигнала и модель</translation></message>
<message><source>Wanted: {name}</source><translation>Полезный сигнал: {name}</translation></message>
<message><source>Warning</source><translation>Предупреждение</translation></message>
<message><source>Warning: {message}</source><translation>Предупреждение: {message}</translation></message>
<message><source>Warnings</source><translation>Предупреждения</translation></message>
<message><source>Water</source><translation>Гидрография</translation></message>
<message><source>Water as a raster or polygons.</source><translation>Гидрография: растр или полигоны.</translation></message>
<message><source>What a folder gets; may be repeated. By default all but mif.</source><translation>Что записать в папку; можно повторять. По умолчанию всё, кроме mif.</translation></message>
<message><source>What a folder gets; may be repeated. By default cog and mif.</source><translation>Что записать в папку; можно повторять. По умолчанию cog и mif.</translation></message>
<message><source>What a map shows, such as status or margin.</source><translation>Что показывает карта, например итог проверки (status) или запас (margin).</translation></message>
<message><source>What a map shows.</source><translation>Что показать на карте.</translation></message>
<message><source>What has changed</source><translation>Что изменилось</translation></message>
<message><source>What is applied for, in words.</source><translation>Предмет заявки.</translation></message>
<message><source>What is mapped.</source><translation>Что наносится на карту.</translation></message>
<message><source>What it may change…</source><translation>Что можно менять…</translation></message>
<message><source>What the DEM shows</source><translation>Что показывает ЦМР</translation></message>
<message><source>What the application adds</source><translation>Прирост помех от заявки</translation></message>
<message><source>What the edits have changed since “before”</source><translation>Что изменили правки по сравнению с «до»</translation></message>
<message><source>What the file holds.</source><translation>Что содержит файл.</translation></message>
<message><source>What the map shows of it</source><translation>Какая величина показана</translation></message>
<message><source>What to do</source><translation>Что делать</translation></message>
<message><source>What to do with the blocked sectors</source><translation>Что сделать с секторами, не удовлетворяющими условиям ЭМС</translation></message>
<message><source>What would pass</source><translation>Подобрать частоты</translation></message>
<message><source>What-if</source><translation>Сравнение</translation></message>
<message><source>Where TV reception fails</source><translation>Зоны помех приёму ТВ</translation></message>
<message><source>Where a filter's own loss would end reception, it shall be made up.</source><translation>Там, где вносимые фильтром потери нарушают приём, они должны быть компенсированы.</translation></message>
<message><source>Where terminals fail</source><translation>Зоны помех абонентским станциям</translation></message>
<message><source>Which of a project's scenarios.</source><translation>Какой из сценариев проекта.</translation></message>
<message><source>Which remedies a decision may prescribe, and how far</source><translation>Какие мероприятия может предписать решение и в каких пределах</translation></message>
<message><source>Who applies.</source><translation>Заявитель.</translation></message>
<message><source>Who makes the change.</source><translation>Кто вносит изменение.</translation></message>
<message><source>Whole study</source><translation>Показать всё</translation></message>
<message><source>Whose reception the map shows</source><translation>Чей приём показан на карте</translation></message>
<message><source>Why; the conclusion prints it.</source><translation>Основание; печатается в заключении экспертизы.</translation></message>
<message><source>With land cover</source><translation>С земным покровом</translation></message>
<message><source>With land cover the step is {step:g} m, as section 5 asks. The setting {step_setting} makes a run quicker.</source><translation>С земным покровом шаг равен {step:g} м, как требует раздел 5. Настройка {step_setting} ускорит расчёт.</translation></message>
<message><source>With no condition, the worst affected would be {victim}, with a shortfall of {db} dB.</source><translation>Наибольшая помеха без условий: {victim}, дефицит запаса {db} дБ.</translation></message>
<message><source>With no study open, a blank template</source><translation>Если проект не открыт — пустой шаблон</translation></message>
<message><source>Within L_min of a base station</source><translation>Ближе L_min к БС</translation></message>
<message><source>Within L_min, and not checked</source><translation>Ближе L_min, не проверено</translation></message>
<message><source>Without a water layer, a sea counts as land.</source><translation>Без гидрографии море считается сушей.</translation></message>
<message><source>Without the application</source><translation>Без заявки</translation></message>
<message><source>Without the blocked sectors, the others pass under these conditions.</source><translation>Без секторов, не удовлетворяющих условиям ЭМС, для остальных ЭМС обеспечивается при следующих условиях.</translation></message>
<message><source>Without the sectors applied for: {verdict}. With them, TV fails on {all:.2f} km², of which they add {new:.2f} km².</source><translation>Без заявленных секторов: {verdict}. С ними площадь помех приёму ТВ — {all:.2f} км², из них прирост от заявки — {new:.2f} км².</translation></message>
<message><source>Without the stations applied for: {verdict}. With them, TV fails on {all:.2f} km².</source><translation>Без заявленных РЭС: {verdict}. С ними площадь помех приёму ТВ — {all:.2f} км².</translation></message>
<message><source>Working the budgets</source><translation>Расчёт слагаемых в точках</translation></message>
<message><source>Worst affected</source><translation>Основной рецептор помех</translation></message>
<message><source>Worst control points: {name}</source><translation>Наихудшие контрольные точки: {name}</translation></message>
<message><source>Worst point</source><translation>Наихудшая точка</translation></message>
<message><source>Worst points</source><translation>Наихудшие точки</translation></message>
<message><source>Worst points of each service</source><translation>Наихудших точек на РЭС ТВ-вещания, ОЧС</translation></message>
<message><source>Write a blank station table as .xlsx or .csv.</source><translation>Записать пустую таблицу станций в .xlsx или .csv.</translation></message>
<message><source>Write the example scenarios into a folder.</source><translation>Записать примеры сценариев в папку.</translation></message>
<message><source>Write the expertise report.</source><translation>Записать техническое приложение или заключение экспертизы.</translation></message>
<message><source>Write the maps as pictures instead.</source><translation>Вместо окна записать карты в виде рисунков.</translation></message>
<message><source>Write the result for a GIS, or one of its maps as a picture.</source><translation>Записать результат для ГИС или одну из его карт как рисунок.</translation></message>
<message><source>Write the table as .csv or .xlsx instead.</source><translation>Вместо показа записать таблицу в .csv или .xlsx.</translation></message>
<message><source>Write this project, and keep the old one.</source><translation>Записать в этот проект, не изменяя исходный.</translation></message>
<message><source>Writing the rasters</source><translation>Запись растров</translation></message>
<message><source>Writing {name}</source><translation>Запись {name}</translation></message>
<message><source>X is taken to point east, and Y north.</source><translation>принято, что X направлен на восток, а Y — на север.</translation></message>
<message><source>XLSX: the edits, and the margins and areas before and after</source><translation>XLSX: правки, запасы и площади до и после</translation></message>
<message><source>XYZ address or MBTiles file</source><translation>Адрес XYZ или файл MBTiles</translation></message>
<message><source>Your own coordinate systems.</source><translation>Ваши системы координат.</translation></message>
<message><source>Your own form</source><translation>Свой бланк</translation></message>
<message><source>Your own form, to fill with the conclusion.</source><translation>Свой бланк, по которому оформляется заключение.</translation></message>
<message><source>Zone</source><translation>Зона</translation></message>
<message><source>Zone {number}</source><translation>Зона {number}</translation></message>
<message><source>Zone {number} (condition {conditions})</source><translation>Зона № {number} (условие {conditions})</translation></message>
<message><source>Zone {number}.</source><translation>Зона {number}.</translation></message>
<message><source>Zone's reach (5.2), km</source><translation>Наибольший радиус (5.2), км</translation></message>
<message><source>Zone, km²</source><translation>Зона, км²</translation></message>
<message><source>Zones</source><translation>Зоны фильтров</translation></message>
<message><source>Zones: {count}, with {km2:.2f} km² in all.</source><translation>Зон: {count}, общей площадью {km2:.2f} км².</translation></message>
<message><source>Zoom in</source><translation>Приблизить</translation></message>
<message><source>Zoom out</source><translation>Отдалить</translation></message>
<message><source>a GIS file of polygons</source><translation>файл ГИС с полигонами</translation></message>
<message><source>a GIS file; blank changes the present zones</source><translation>файл ГИС; без него меняются имеющиеся зоны</translation></message>
<message><source>a GIS file; blank means every viewer</source><translation>файл ГИС; без него — у всех абонентов ТВ</translation></message>
<message><source>a Radio Mobile pattern has 360, 540 or 720 lines, not {count}.</source><translation>в диаграмме Radio Mobile 360, 540 или 720 строк, а не {count}.</translation></message>
<message><source>a SPLAT! pattern needs its .az file.</source><translation>для диаграммы SPLAT! нужен её файл .az.</translation></message>
<message><source>a cut does not have the number of points that it states.</source><translation>число точек в сечении не равно заявленному.</translation></message>
<message><source>a few seconds</source><translation>несколько секунд</translation></message>
<message><source>a list or a record cannot be printed whole. Loop over it, or name its field.</source><translation>список или запись нельзя вывести целиком. Переберите список в цикле или укажите поле записи.</translation></message>
<message><source>a map of slope directions</source><translation>карта экспозиции склонов</translation></message>
<message><source>a map of slopes</source><translation>карта уклонов</translation></message>
<message><source>a mask or a quality layer</source><translation>маска или слой качества</translation></message>
<message><source>a number with no unit is taken as {unit}.</source><translation>числа без единицы приняты в {unit}.</translation></message>
<message><source>a pattern must be given as attenuations in dB.</source><translation>диаграмму направленности нужно задать ослаблениями в дБ.</translation></message>
<message><source>a pattern with several cuts in one plane cannot be used.</source><translation>диаграмму с несколькими сечениями в одной плоскости использовать нельзя.</translation></message>
<message><source>a picture or land cover</source><translation>изображение или карта земного покрова</translation></message>
<message><source>a polygon</source><translation>полигон</translation></message>
<message><source>a polygon needs at least three corners.</source><translation>у полигона должно быть не менее трёх вершин.</translation></message>
<message><source>a polygon within {box}</source><translation>полигон в пределах {box}</translation></message>
<message><source>a power in {unit} must be above 0.</source><translation>мощность в {unit} должна быть больше 0.</translation></message>
<message><source>a refused station has no conditions. Permit it too.</source><translation>у РЭС, по которому отказано, нет условий. Одновременно разрешите его.</translation></message>
<message><source>a sector and a TV station have this id. Write bs:{id} or tv:{id}.</source><translation>такой код есть и у сектора, и у ТВ-станции. Укажите bs:{id} или tv:{id}.</translation></message>
<message><source>a table of keys is expected here.</source><translation>здесь ожидается таблица ключей.</translation></message>
<message><source>a value is missing</source><translation>нет значения</translation></message>
<message><source>a value is required for {reason}.</source><translation>для {reason} требуется значение.</translation></message>
<message><source>a value is required.</source><translation>нужно значение.</translation></message>
<message><source>a {type} notice describes no TV transmitter.</source><translation>заявка {type} не описывает ТВ-передатчик.</translation></message>
<message><source>a {type} notice is of sound broadcasting, not of television.</source><translation>заявка {type} относится к звуковому, а не к телевизионному вещанию.</translation></message>
<message><source>about {hours:.1f} h</source><translation>около {hours:.1f} ч</translation></message>
<message><source>about {minutes} min</source><translation>около {minutes} мин</translation></message>
<message><source>about {seconds} s</source><translation>около {seconds} с</translation></message>
<message><source>above the limit</source><translation>выше предела</translation></message>
<message><source>active</source><translation>активная</translation></message>
<message><source>added</source><translation>добавлено</translation></message>
<message><source>addition of a station</source><translation>добавление станции</translation></message>
<message><source>after</source><translation>после</translation></message>
<message><source>all in CSV, {kmz} in KMZ, else {gpkg}</source><translation>в CSV все, в KMZ {kmz}, в прочих {gpkg}</translation></message>
<message><source>all its receivers</source><translation>всем приёмникам</translation></message>
<message><source>all that are selected</source><translation>все отобранные</translation></message>
<message><source>an Atoll table needs a header with the column "Name".</source><translation>в таблице Atoll нужен заголовок со столбцом «Name».</translation></message>
<message><source>an SFN has one channel, so the channel is added to this name.</source><translation>у ОЧС один канал, поэтому к её имени добавлен номер канала.</translation></message>
<message><source>an aerial can be turned only within an SFN.</source><translation>переориентировать антенну можно только в пределах ОЧС.</translation></message>
<message><source>an analogue station cannot belong to an SFN.</source><translation>аналоговая станция не может входить в ОЧС.</translation></message>
<message><source>analogue</source><translation>аналоговое</translation></message>
<message><source>another column is read as {name} too.</source><translation>как {name} читается и другой столбец.</translation></message>
<message><source>another program's change</source><translation>изменение другой программы</translation></message>
<message><source>antennas are taken by their names from {path}.</source><translation>антенны взяты по именам из {path}.</translation></message>
<message><source>applied</source><translation>заявлено</translation></message>
<message><source>as in Atoll, it is the power of all antennas together.</source><translation>как в Atoll, это суммарная мощность всех антенн.</translation></message>
<message><source>as the map's owner requires</source><translation>как требует владелец карты</translation></message>
<message><source>at {value:g}, {fault}</source><translation>при {value:g}, {fault}</translation></message>
<message><source>automatic</source><translation>автоматически</translation></message>
<message><source>availability_pct needs "noise-limited".</source><translation>процент охвата мест (availability_pct) задаётся только для зоны, ограниченной шумом ("noise-limited").</translation></message>
<message><source>before</source><translation>до</translation></message>
<message><source>blank, to download it later</source><translation>оставьте пустым, чтобы загрузить позже</translation></message>
<message><source>blank, to take it from the land cover</source><translation>пусто — взять из земного покрова</translation></message>
<message><source>but used nearby by {names}</source><translation>но поблизости на этих частотах работают: {names}</translation></message>
<message><source>by (6.1) and (6.2)</source><translation>по (6.1) и (6.2)</translation></message>
<message><source>by the array's gain</source><translation>по усилению решётки</translation></message>
<message><source>by the element's gain</source><translation>по усилению элемента</translation></message>
<message><source>by the integral (8.3)</source><translation>по интегралу (8.3)</translation></message>
<message><source>by the tables</source><translation>по таблицам</translation></message>
<message><source>canopy and roofs</source><translation>кроны и крыши</translation></message>
<message><source>change of measures</source><translation>изменение мероприятий</translation></message>
<message><source>change of settings</source><translation>изменение настроек</translation></message>
<message><source>change of terrain</source><translation>изменение рельефа</translation></message>
<message><source>change of the application's details</source><translation>изменение реквизитов заявки</translation></message>
<message><source>change of the area</source><translation>изменение области</translation></message>
<message><source>change of the decision</source><translation>изменение решения</translation></message>
<message><source>change of the policy</source><translation>изменение правил</translation></message>
<message><source>changed</source><translation>изменено</translation></message>
<message><source>choose one of {words}.</source><translation>выберите одно из: {words}.</translation></message>
<message><source>closed form of the curves</source><translation>аналитическое приближение кривых</translation></message>
<message><source>column "{name}"</source><translation>столбец «{name}»</translation></message>
<message><source>column {n}</source><translation>столбец {n}</translation></message>
<message><source>commas after the point group the decimals: 2.000,000 is 2.</source><translation>запятые после точки делят на группы дробную часть: 2.000,000 — это 2.</translation></message>
<message><source>compatible</source><translation>ЭМС обеспечивается</translation></message>
<message><source>conclusion</source><translation>заключение</translation></message>
<message><source>conclusion-template</source><translation>бланк-заключения</translation></message>
<message><source>copy of stations</source><translation>копирование станций</translation></message>
<message><source>critical</source><translation>критическая</translation></message>
<message><source>critical spectrum mask</source><translation>критическая спектральная маска</translation></message>
<message><source>d, km</source><translation>d, км</translation></message>
<message><source>dB</source><translation>дБ</translation></message>
<message><source>dBW</source><translation>дБВт</translation></message>
<message><source>dBd</source><translation>дБд</translation></message>
<message><source>dBi</source><translation>дБи</translation></message>
<message><source>dBkW</source><translation>дБкВт</translation></message>
<message><source>dBm</source><translation>дБм</translation></message>
<message><source>date</source><translation>дата</translation></message>
<message><source>decision on the application</source><translation>решение по заявке</translation></message>
<message><source>degrees, or degrees minutes seconds</source><translation>градусы или градусы минуты секунды</translation></message>
<message><source>deletion of stations</source><translation>удаление станций</translation></message>
<message><source>distances must start at 0 and rise</source><translation>расстояния должны начинаться с 0 и возрастать</translation></message>
<message><source>does harm</source><translation>создаёт помехи</translation></message>
<message><source>downlink {down} MHz, uplink {up} MHz</source><translation>передача БС {down} МГц, приём БС {up} МГц</translation></message>
<message><source>drop a file here</source><translation>перетащите файл сюда</translation></message>
<message><source>e.r.p. limit by direction</source><translation>ограничение ЭИМ по направлению</translation></message>
<message><source>each of these columns could be {name}: {names}. Choose one.</source><translation>несколько столбцов можно прочитать как {name}: {names}. Выберите один.</translation></message>
<message><source>edit of stations</source><translation>правку станций</translation></message>
<message><source>emcdesk met something that it does not expect ({cause}; {place}). Check the input. EMCDESK_TRACEBACK=1 prints the details for a bug report.</source><translation>Непредвиденный сбой emcdesk ({cause}; {place}). Проверьте исходные данные. С EMCDESK_TRACEBACK=1 выводятся подробности для сообщения об ошибке.</translation></message>
<message><source>exceeded at 10 % of locations</source><translation>превышается в 10 % мест</translation></message>
<message><source>exceeded at 90 % of locations</source><translation>превышается в 90 % мест</translation></message>
<message><source>existing</source><translation>действует</translation></message>
<message><source>extended</source><translation>расширенный</translation></message>
<message><source>feature {n}</source><translation>объект {n}</translation></message>
<message><source>features that are damaged: {count}</source><translation>повреждённых объектов: {count}</translation></message>
<message><source>filters at base station receivers</source><translation>фильтры приёмников базовых станций</translation></message>
<message><source>filters for TV viewers</source><translation>фильтры ТВ-приёмников</translation></message>
<message><source>filters in terminals</source><translation>фильтры абонентских станций</translation></message>
<message><source>fixed</source><translation>фиксированный</translation></message>
<message><source>formulas (6.1) and (6.2)</source><translation>по формулам (6.1) и (6.2)</translation></message>
<message><source>from the map, else 325</source><translation>по карте, иначе 325</translation></message>
<message><source>from the map, else 45</source><translation>по карте, иначе 45</translation></message>
<message><source>ft</source><translation>футы</translation></message>
<message><source>give a limit in dBW, or azimuths and limits such as 30-90:40.</source><translation>нужен предел в дБВт или азимуты с пределами, например 30-90:40.</translation></message>
<message><source>give a power of two.</source><translation>задайте степень двойки.</translation></message>
<message><source>give a whole number, 0 or more.</source><translation>задайте целое число, 0 или больше.</translation></message>
<message><source>give an angle and E/Emax from 0 to 1 on each line.</source><translation>укажите в каждой строке угол и E/Emax от 0 до 1.</translation></message>
<message><source>give at least two attenuations, separated by spaces.</source><translation>нужно не менее двух ослаблений через пробел.</translation></message>
<message><source>give one attenuation, or an azimuth and an attenuation, on each line.</source><translation>укажите в каждой строке одно ослабление либо азимут и ослабление.</translation></message>
<message><source>give one of {keys}.</source><translation>укажите одно из: {keys}.</translation></message>
<message><source>give pairs of class and height, such as 10:15,50:20.</source><translation>нужны пары из класса и высоты, например 10:15,50:20.</translation></message>
<message><source>give pairs of offset in MHz and dB, such as 4:0 6:-50, or a file.</source><translation>нужны пары из отстройки в МГц и дБ, например 4:0 6:-50, или файл.</translation></message>
<message><source>give power_kw and gain_dbd, or erp_kw.</source><translation>задайте мощность (power_kw) и усиление (gain_dbd) либо ЭИМ (erp_kw).</translation></message>
<message><source>give the name of the SFN, which its members share.</source><translation>укажите название ОЧС, общее для её станций.</translation></message>
<message><source>give the victim or its transmitter a place: lat and lon, or station.</source><translation>задайте место приёмника или его передатчика: координаты (lat, lon) либо станцию (station).</translation></message>
<message><source>give two or more points, each a list of {count} numbers.</source><translation>задайте не менее двух точек, каждая — список из {count} чисел.</translation></message>
<message><source>give west,south,east,north in degrees, or a polygon file.</source><translation>нужны запад,юг,восток,север в градусах или файл с полигоном.</translation></message>
<message><source>give {count} weights, not all zero.</source><translation>задайте веса, не все нулевые; их число: {count}.</translation></message>
<message><source>horizontal</source><translation>горизонтальная</translation></message>
<message><source>import of stations</source><translation>импорт станций</translation></message>
<message><source>in "{value}" the mark may part thousands or decimals. Write it otherwise.</source><translation>в «{value}» знак может отделять тысячи или дробную часть. Запишите число иначе.</translation></message>
<message><source>in degrees; blank is the whole coverage</source><translation>в градусах; пусто — вся зона покрытия</translation></message>
<message><source>in this system X may point north or east. Map the columns X and Y as northing and easting, or the other way round.</source><translation>в этой системе ось X может быть направлена и на север, и на восток. Сопоставьте столбцы X и Y с координатами на север (northing) и на восток (easting) или наоборот.</translation></message>
<message><source>incompatible</source><translation>ЭМС не обеспечивается</translation></message>
<message><source>incomplete</source><translation>расчёт неполон</translation></message>
<message><source>indoor</source><translation>в помещении</translation></message>
<message><source>installed</source><translation>установлено</translation></message>
<message><source>interferer.{number}: its flat spectrum lies outside the victim's band, so its unwanted emissions count as none. Give emission_mask or aclr_db.</source><translation>источник помех {number}: равномерный спектр лежит вне полосы приёмника, поэтому нежелательные излучения не учтены. Задайте маску излучений (emission_mask) или коэффициент утечки (aclr_db).</translation></message>
<message><source>intermodulation and overload take at most {count} transmitters.</source><translation>для интермодуляции и перегрузки допускается не более {count} передатчиков.</translation></message>
<message><source>is</source><translation>равно</translation></message>
<message><source>it belongs to a new condition of the kind {kinds}.</source><translation>задаётся только вместе с новым условием вида {kinds}.</translation></message>
<message><source>it disagrees with the power of one transmitter, which is used.</source><translation>не согласуется с мощностью одного передатчика; взята она.</translation></message>
<message><source>it has another version of emcdesk, or other data of ITU.</source><translation>на нём другая версия emcdesk или другие данные МСЭ.</translation></message>
<message><source>it has no condition {kind}.</source><translation>у этого РЭС нет условия {kind}.</translation></message>
<message><source>it has no filter zone to change. Give a polygon.</source><translation>у этого РЭС нет зоны установки фильтров. Задайте полигон.</translation></message>
<message><source>it has no meaning for {kind}.</source><translation>не имеет смысла для мероприятия {kind}.</translation></message>
<message><source>it has no meaning with {other}.</source><translation>ключ не имеет смысла вместе с {other}.</translation></message>
<message><source>it is far from the sectors. Give each longitude before its latitude.</source><translation>она далеко от секторов. Укажите каждую долготу перед широтой.</translation></message>
<message><source>it is less than active_terminals.</source><translation>значение меньше числа активных АС (active_terminals).</translation></message>
<message><source>it is less than min.</source><translation>значение меньше нижней границы (min).</translation></message>
<message><source>it is less than protection_distance_km.</source><translation>значение меньше защитного расстояния (protection_distance_km).</translation></message>
<message><source>it is not the sum of the electrical and the mechanical tilt.</source><translation>значение не равно сумме электрического и механического наклонов.</translation></message>
<message><source>it is not used: attenuations by azimuth are counted from north.</source><translation>не используется: ослабления по азимутам отсчитываются от севера.</translation></message>
<message><source>it is not used: with no pattern the antenna is omnidirectional.</source><translation>не используется: без диаграммы антенна считается ненаправленной.</translation></message>
<message><source>it is read as {name}. Is that right?</source><translation>прочитан как {name}. Верно ли это?</translation></message>
<message><source>it is too far outside min and max.</source><translation>значение слишком далеко от заданных границ (min, max).</translation></message>
<message><source>it leads into a value, not a table.</source><translation>путь ведёт внутрь значения, а не таблицы.</translation></message>
<message><source>it looks like {name}, which no other column gives, but its heading may mean something else.</source><translation>столбец похож на {name}, чего нет в других столбцах, но его заголовок может означать иное.</translation></message>
<message><source>it must fit a whole number of times from min to max.</source><translation>шаг должен укладываться между границами (min, max) целое число раз.</translation></message>
<message><source>it names a station of a project. Give --project.</source><translation>указана станция проекта. Укажите --project.</translation></message>
<message><source>it needs the extra: pip install "emcdesk[itm]".</source><translation>нужно дополнение: pip install "emcdesk[itm]".</translation></message>
<message><source>it reaches from {first:g} to {last:g} MHz, but the victim's band lies at offsets from {low:g} to {high:g} MHz.</source><translation>маска задана от {first:g} до {last:g} МГц, а полоса приёмника лежит на отстройках от {low:g} до {high:g} МГц.</translation></message>
<message><source>it repeats the transmitter of row {row}.</source><translation>повторяет передатчик из строки {row}.</translation></message>
<message><source>its content is not what its name says</source><translation>содержимое не соответствует имени</translation></message>
<message><source>kHz</source><translation>кГц</translation></message>
<message><source>kW</source><translation>кВт</translation></message>
<message><source>keeping a scenario</source><translation>сохранение сценария</translation></message>
<message><source>km</source><translation>км</translation></message>
<message><source>least distance to TV reception</source><translation>наименьшее расстояние до мест приёма ТВ</translation></message>
<message><source>least margin</source><translation>наименьший запас</translation></message>
<message><source>leave as it is</source><translation>оставить как есть</translation></message>
<message><source>left out: only "{value}" was asked for.</source><translation>пропущено: запрошено только «{value}».</translation></message>
<message><source>left out: {cause}</source><translation>пропущено: {cause}</translation></message>
<message><source>levels relative to the peak must be negative.</source><translation>уровни относительно максимума должны быть отрицательными.</translation></message>
<message><source>limit on terminals' emissions</source><translation>ограничение излучений абонентских станций</translation></message>
<message><source>limit on terminals' power</source><translation>ограничение мощности абонентских станций</translation></message>
<message><source>line {number} cannot be read: {line}. Give each key once, as in {example}.</source><translation>не удаётся прочитать строку {number}: {line}. Каждый параметр задаётся один раз, например {example}.</translation></message>
<message><source>line {number} has a decimal comma. Write a point: {line}</source><translation>в строке {number} дробная часть отделена запятой. Поставьте точку: {line}</translation></message>
<message><source>m</source><translation>м</translation></message>
<message><source>mW</source><translation>мВт</translation></message>
<message><source>macro</source><translation>макро</translation></message>
<message><source>map of N0</source><translation>карта N0</translation></message>
<message><source>map of ΔN</source><translation>карта ΔN</translation></message>
<message><source>margin = E_limit − E_sum &gt; 0  (4.3), (8.4), (8.5)</source><translation>запас = E_доп − E_сум &gt; 0  (4.3), (8.4), (8.5)</translation></message>
<message><source>margin = E_wanted − E_sum − K_sum ≥ 0,  K_sum = 4.8 dB  (7.9)</source><translation>запас = E_пол − E_сум − K_сум ≥ 0,  K_сум = 4,8 дБ  (7.9)</translation></message>
<message><source>margin_loss: {events} events are too few for {time:g} % of the time.</source><translation>потеря энергетического запаса: числа событий {events} мало для {time:g} % времени.</translation></message>
<message><source>micro</source><translation>микро</translation></message>
<message><source>mobile</source><translation>мобильный</translation></message>
<message><source>more downtilt</source><translation>увеличение наклона антенны</translation></message>
<message><source>move of a mast</source><translation>перемещение опоры</translation></message>
<message><source>name</source><translation>инициалы, фамилия</translation></message>
<message><source>next worst place</source><translation>следующее наихудшее место</translation></message>
<message><source>no</source><translation>нет</translation></message>
<message><source>no claim to protection</source><translation>без требования защиты от помех</translation></message>
<message><source>no data</source><translation>нет данных</translation></message>
<message><source>no direction has 0 dB. Are these gains, not attenuations?</source><translation>ни в одном направлении нет 0 дБ. Не усиления ли это вместо ослаблений?</translation></message>
<message><source>no further conditions</source><translation>без дополнительных условий</translation></message>
<message><source>no pattern file is named "{name}", so the reference pattern is used.</source><translation>файла диаграммы с именем «{name}» нет, поэтому взята эталонная диаграмма.</translation></message>
<message><source>no pattern is for {value:g} MHz.</source><translation>нет диаграммы для {value:g} МГц.</translation></message>
<message><source>no permission</source><translation>нет прав доступа</translation></message>
<message><source>no space left on the disk</source><translation>на диске нет места</translation></message>
<message><source>no station in it has the status “applied”.</source><translation>в ней нет ни одного заявленного РЭС.</translation></message>
<message><source>no transformation to WGS 84 is known for {name} at these places.</source><translation>для {name} в этих местах не известно преобразование в WGS 84.</translation></message>
<message><source>non-critical</source><translation>некритическая</translation></message>
<message><source>none</source><translation>нет</translation></message>
<message><source>none: the collections' own servers</source><translation>нет: серверы самих коллекций</translation></message>
<message><source>none: this computer's cores</source><translation>нет: ядра этого компьютера</translation></message>
<message><source>normal</source><translation>нормальный</translation></message>
<message><source>not checked</source><translation>не проверено</translation></message>
<message><source>not computed yet</source><translation>ещё не рассчитано</translation></message>
<message><source>not decided</source><translation>решение не принято</translation></message>
<message><source>not decided for lack of evidence</source><translation>без решения из-за неполных данных</translation></message>
<message><source>not installed</source><translation>не установлено</translation></message>
<message><source>of</source><translation>из</translation></message>
<message><source>of the antenna above the ground</source><translation>антенны над землёй</translation></message>
<message><source>of the patterns in {path}, "{name}" suits the station best and is taken.</source><translation>из диаграмм в {path} взята «{name}», как наиболее подходящая станции.</translation></message>
<message><source>off</source><translation>выкл.</translation></message>
<message><source>off air</source><translation>выключено</translation></message>
<message><source>off the victim's frequency, give one of {keys}.</source><translation>если частота отличается от частоты приёмника, укажите одно из: {keys}.</translation></message>
<message><source>omni</source><translation>всенаправленная</translation></message>
<message><source>on</source><translation>вкл.</translation></message>
<message><source>on real terrain the coverage has no radius.</source><translation>на реальном рельефе у зоны покрытия нет радиуса.</translation></message>
<message><source>one for each core: {count}</source><translation>по числу ядер: {count}</translation></message>
<message><source>only a part of it was written</source><translation>записана только часть данных</translation></message>
<message><source>only those in the sum</source><translation>только вошедшие в сумму</translation></message>
<message><source>optional</source><translation>необязательно</translation></message>
<message><source>optional; with their populations, to count households</source><translation>необязательно; с численностью, для подсчёта домохозяйств</translation></message>
<message><source>others 0</source><translation>прочие 0</translation></message>
<message><source>over 1000 kW is unusual. Is the power in W?</source><translation>больше 1000 кВт бывает редко. Не в ваттах ли мощность?</translation></message>
<message><source>over 400 W is unusual. Is it in kW by mistake, or an EIRP?</source><translation>больше 400 Вт бывает редко. Не указаны ли по ошибке киловатты или ЭИИМ?</translation></message>
<message><source>over 50 kW is unusual. Is the power in W?</source><translation>больше 50 кВт бывает редко. Не в ваттах ли мощность?</translation></message>
<message><source>own classes</source><translation>свои классы</translation></message>
<message><source>panel</source><translation>панельная</translation></message>
<message><source>passed over as a note: "{text}".</source><translation>пропущено как примечание: «{text}».</translation></message>
<message><source>permit with no claim to protection</source><translation>разрешить без требования защиты от помех</translation></message>
<message><source>permitted</source><translation>разрешено</translation></message>
<message><source>permitted in part</source><translation>разрешено частично</translation></message>
<message><source>permitted with conditions</source><translation>разрешено с условиями</translation></message>
<message><source>permitted without conditions</source><translation>разрешено без условий</translation></message>
<message><source>pico</source><translation>пико</translation></message>
<message><source>planned</source><translation>планируется</translation></message>
<message><source>portable</source><translation>портативный</translation></message>
<message><source>power limit</source><translation>ограничение мощности</translation></message>
<message><source>power, gain and feeder loss give {kw:.4g} kW instead.</source><translation>мощность, усиление и потери в АФТ дают другое значение: {kw:.4g} кВт.</translation></message>
<message><source>rad</source><translation>рад</translation></message>
<message><source>reception of {id}</source><translation>приём {id}</translation></message>
<message><source>recovery of changes</source><translation>восстановление изменений</translation></message>
<message><source>refuse</source><translation>отказать</translation></message>
<message><source>refused</source><translation>отказано</translation></message>
<message><source>remedies go only with permitting a sector that is refused for its harm.</source><translation>мероприятия назначаются только при разрешении сектора, которому отказано из-за создаваемых помех.</translation></message>
<message><source>remedies home by home</source><translation>индивидуальное устранение помех</translation></message>
<message><source>removed</source><translation>удалено</translation></message>
<message><source>removing a scenario</source><translation>удаление сценария</translation></message>
<message><source>required columns are missing: {names}. Map them, or give their values.</source><translation>нет обязательных столбцов: {names}. Сопоставьте их или задайте значения.</translation></message>
<message><source>row {row}</source><translation>строка {row}</translation></message>
<message><source>row {row} gives another unit, {unit}.</source><translation>в строке {row} указана другая единица: {unit}.</translation></message>
<message><source>row {row}: a quotation mark is not closed.</source><translation>строка {row}: не закрыта кавычка.</translation></message>
<message><source>rows {rows}</source><translation>строки {rows}</translation></message>
<message><source>rural</source><translation>сельская</translation></message>
<message><source>search for other frequencies</source><translation>подбор других частот</translation></message>
<message><source>section 9.1 allows no limit by direction on an active antenna.</source><translation>раздел 9.1 не допускает ограничений по направлению для активной антенны.</translation></message>
<message><source>sectors</source><translation>секторы</translation></message>
<message><source>see Table 6.1</source><translation>по таблице 6.1</translation></message>
<message><source>several files have this antenna. Name one, as in "{example}".</source><translation>эта антенна есть в нескольких файлах. Назовите один, например «{example}».</translation></message>
<message><source>several kept coordinate systems fit the file: {names}. Remove all but one.</source><translation>файлу подходят несколько сохранённых систем координат: {names}. Оставьте одну.</translation></message>
<message><source>shaded relief or a picture</source><translation>отмывка рельефа или изображение</translation></message>
<message><source>sheet "{name}"</source><translation>лист «{name}»</translation></message>
<message><source>signature</source><translation>подпись</translation></message>
<message><source>some azimuths have no value.</source><translation>для части азимутов нет значений.</translation></message>
<message><source>some paths leave the terrain, or cross a gap in it.</source><translation>некоторые трассы выходят за пределы рельефа или пересекают пропуск в нём.</translation></message>
<message><source>study</source><translation>экспертиза</translation></message>
<message><source>suburban</source><translation>пригород</translation></message>
<message><source>such as 2025-03-31</source><translation>например, 31.03.2025</translation></message>
<message><source>taken as sea</source><translation>считать морем</translation></message>
<message><source>the BER must fall as C/(N+I) rises.</source><translation>КОБ должен убывать с ростом C/(N+I).</translation></message>
<message><source>the EARFCN {value} is in neither band 20 nor band 28.</source><translation>EARFCN {value} не относится ни к диапазону 20, ни к диапазону 28.</translation></message>
<message><source>the added model "{name}" does not load ({cause}).</source><translation>добавленная модель «{name}» не загружается ({cause}).</translation></message>
<message><source>the antenna is directional but has no diagram, so it is taken as omnidirectional.</source><translation>антенна направленная, но диаграммы нет, поэтому она считается ненаправленной.</translation></message>
<message><source>the antenna's diagram must have a value for every 10° of azimuth.</source><translation>в диаграмме антенны нужно значение через каждые 10° азимута.</translation></message>
<message><source>the archive is damaged ({cause}).</source><translation>архив повреждён ({cause}).</translation></message>
<message><source>the attenuation must be 0 in the channel and positive outside it.</source><translation>ослабление должно быть нулевым в канале и положительным вне его.</translation></message>
<message><source>the azimuth {angle:g} is repeated or beyond 360.</source><translation>азимут {angle:g} повторяется или больше 360.</translation></message>
<message><source>the azimuths do not go round: none follows {angle:g}.</source><translation>азимуты не охватывают круг: после {angle:g} значений нет.</translation></message>
<message><source>the band "{value}" ends below its start.</source><translation>конец полосы «{value}» ниже её начала.</translation></message>
<message><source>the bare ground</source><translation>поверхность земли</translation></message>
<message><source>the base station</source><translation>базовой станции</translation></message>
<message><source>the base station transmits in the uplink band. Are uplink and downlink swapped?</source><translation>базовая станция передаёт в полосе приёма. Не перепутаны ли частоты передачи и приёма?</translation></message>
<message><source>the base station {id}</source><translation>базовая станция {id}</translation></message>
<message><source>the beam points above the horizon. Downtilt is positive, elevation negative.</source><translation>луч направлен выше горизонта. Наклон вниз положителен, а угол места при этом отрицателен.</translation></message>
<message><source>the beam points up, but a downtilt of {tilt:g}° is stated, so the cut is mirrored.</source><translation>луч направлен вверх, но указан наклон вниз на {tilt:g}°, поэтому сечение отражено.</translation></message>
<message><source>the blank cells of the site are taken from the row above.</source><translation>пустые ячейки площадки взяты из строки выше.</translation></message>
<message><source>the cell size, at least 30</source><translation>размер ячейки, не менее 30</translation></message>
<message><source>the clutter height is negative</source><translation>высота клаттера отрицательна</translation></message>
<message><source>the connection broke</source><translation>соединение оборвалось</translation></message>
<message><source>the coordinate system states no shift to WGS 84, so places may be hundreds of metres off. Keep its full definition with {command}, and it is used for this file.</source><translation>в системе координат не задан переход к WGS 84, и ошибка может достигать сотен метров. Сохраните её полное описание ({command}), и оно будет применено к этому файлу.</translation></message>
<message><source>the coordinate system states no shift to WGS 84, so the standard one of {datum} (EPSG:{code}) is used. For another, keep the full definition with {command}.</source><translation>в системе координат не задан переход к WGS 84, поэтому принят стандартный для {datum} (EPSG:{code}). Чтобы задать другой, сохраните полное описание: {command}.</translation></message>
<message><source>the coordinates are read in {crs}, as the file says.</source><translation>координаты читаются в {crs}, как сказано в файле.</translation></message>
<message><source>the disk is read-only</source><translation>диск доступен только для чтения</translation></message>
<message><source>the distance in km</source><translation>расстояние в км</translation></message>
<message><source>the file has no coordinate system. Say which it is in.</source><translation>у файла нет системы координат. Укажите её.</translation></message>
<message><source>the file holds more than one pattern.</source><translation>в файле больше одной диаграммы.</translation></message>
<message><source>the file must have both HORIZONTAL and VERTICAL.</source><translation>в файле должны быть и HORIZONTAL, и VERTICAL.</translation></message>
<message><source>the file names {names}, but is read in {crs} as asked.</source><translation>в файле названа {names}, но он читается в {crs}, как задано.</translation></message>
<message><source>the file names {names}. Say which coordinate system it is in.</source><translation>в файле названы {names}. Укажите, в какой он системе координат.</translation></message>
<message><source>the file should hold {stated} notices, but holds {count}.</source><translation>заявок в файле должно быть {stated}, а найдено {count}.</translation></message>
<message><source>the file's rotation of {azimuth:g}° and mechanical tilt of {tilt:g}° are not used. A sector takes them from its own columns.</source><translation>поворот {azimuth:g}° и механический наклон {tilt:g}° из файла не используются. Сектор берёт их из своих столбцов.</translation></message>
<message><source>the first line must give the rotation or the tilt.</source><translation>в первой строке должен быть поворот или наклон.</translation></message>
<message><source>the format of this pattern is unknown. The known ones are MSI/Planet (.msi, .pln), Planet .pafx, Atoll tables, NSMA (.adf), SPLAT! (.az, .el), Radio Mobile (.ant), and tables of azimuth and attenuation.</source><translation>формат этой диаграммы неизвестен. Известны MSI/Planet (.msi, .pln), Planet .pafx, таблицы Atoll, NSMA (.adf), SPLAT! (.az, .el), Radio Mobile (.ant) и таблицы азимутов и ослаблений.</translation></message>
<message><source>the frequency in MHz</source><translation>частота в МГц</translation></message>
<message><source>the gain must be stated in dBi or dBd.</source><translation>усиление должно быть указано в дБи или дБд.</translation></message>
<message><source>the height above the roof exceeds that above the ground.</source><translation>высота над кровлей больше высоты над землёй.</translation></message>
<message><source>the higher antenna's height in m</source><translation>высота более высокой антенны в м</translation></message>
<message><source>the id "{id}" occurs more than once.</source><translation>код «{id}» встречается более одного раза.</translation></message>
<message><source>the key "{name}" is given twice.</source><translation>параметр «{name}» задан дважды.</translation></message>
<message><source>the keys of traffic need "traffic-limited".</source><translation>ключи трафика задаются только для зоны, ограниченной трафиком ("traffic-limited").</translation></message>
<message><source>the latitude is beyond 80°. Are latitude and longitude swapped?</source><translation>широта больше 80°. Не перепутаны ли широта и долгота?</translation></message>
<message><source>the levels must end at least 20 dB below their peak.</source><translation>на краях уровни должны быть не менее чем на 20 дБ ниже максимума.</translation></message>
<message><source>the link's budget gives no radius from 1 m to 2000 km.</source><translation>расчёт линии не даёт радиуса от 1 м до 2000 км.</translation></message>
<message><source>the list has only {count}.</source><translation>элементов в списке всего {count}.</translation></message>
<message><source>the list is empty.</source><translation>список пуст.</translation></message>
<message><source>the local system "{name}" is not kept yet. Add it once with {command}, from a PROJ string, WKT, a .prj file or a MapInfo CoordSys line.</source><translation>местная система «{name}» ещё не сохранена. Добавьте её один раз ({command}) по строке PROJ, WKT, файлу .prj или строке CoordSys из MapInfo.</translation></message>
<message><source>the loss exceeds the filter's rejection.</source><translation>вносимые потери больше подавления фильтра.</translation></message>
<message><source>the lower antenna's height in m</source><translation>высота более низкой антенны в м</translation></message>
<message><source>the lower of P.1546 and P.1812</source><translation>меньшее из P.1546 и P.1812</translation></message>
<message><source>the mechanical tilt of the main beam, {tilt:.1f}°, is taken for every azimuth.</source><translation>механический наклон главного лепестка, {tilt:.1f}°, принят для всех азимутов.</translation></message>
<message><source>the model gives no loss on some paths.</source><translation>на некоторых трассах модель не даёт значения потерь.</translation></message>
<message><source>the name is unknown.</source><translation>имя неизвестно.</translation></message>
<message><source>the name repeats, so a number is added to it.</source><translation>название повторяется, поэтому к нему добавлен номер.</translation></message>
<message><source>the notice is cut short.</source><translation>заявка оборвана.</translation></message>
<message><source>the notice names no TV system, so the station is taken as analogue.</source><translation>в заявке не указана ТВ-система, поэтому станция считается аналоговой.</translation></message>
<message><source>the notice withdraws its assignment.</source><translation>заявка аннулирует присвоение.</translation></message>
<message><source>the offsets must rise.</source><translation>отстройки должны возрастать.</translation></message>
<message><source>the order of rows</source><translation>порядок строк</translation></message>
<message><source>the override changes nothing.</source><translation>решение от этого не меняется.</translation></message>
<message><source>the pattern "{name}" has a tilt of {tilt:g}°, and is moved to this one.</source><translation>наклон диаграммы «{name}» равен {tilt:g}°; она приведена к наклону из таблицы.</translation></message>
<message><source>the pattern "{name}" is {db:.1f} dB down at azimuth_deg; its peak lies elsewhere.</source><translation>у диаграммы «{name}» в направлении азимута антенны ослабление {db:.1f} дБ; её максимум в стороне.</translation></message>
<message><source>the pattern "{name}" states {gain:.4g} dBi; the table's gain is used.</source><translation>в диаграмме «{name}» указано {gain:.4g} дБи; взято усиление из таблицы.</translation></message>
<message><source>the pattern "{name}" was measured at {mhz:g} MHz.</source><translation>диаграмма «{name}» измерена на {mhz:g} МГц.</translation></message>
<message><source>the pattern has no horizontal cut.</source><translation>в диаграмме нет горизонтального сечения.</translation></message>
<message><source>the place is far from the others. Are latitude and longitude swapped?</source><translation>место далеко от остальных. Не перепутаны ли широта и долгота?</translation></message>
<message><source>the place is far outside the area of {crs}.</source><translation>место далеко за пределами области {crs}.</translation></message>
<message><source>the places lie south of Russia. Are latitude and longitude swapped?</source><translation>места лежат южнее России. Не перепутаны ли широта и долгота?</translation></message>
<message><source>the points must be in rising order.</source><translation>точки должны идти по возрастанию.</translation></message>
<message><source>the polarisation is mixed or not stated. The whole e.r.p. is taken as {plane}.</source><translation>поляризация смешанная или не указана. Для всей ЭИМ принята {plane} поляризация.</translation></message>
<message><source>the probabilities must rise from 0 to 1.</source><translation>вероятности должны расти от 0 до 1.</translation></message>
<message><source>the project</source><translation>проекте</translation></message>
<message><source>the project aims this antenna. To aim it here, give its pattern too.</source><translation>направление этой антенны задаёт проект. Чтобы задать его здесь, укажите и диаграмму (pattern).</translation></message>
<message><source>the row has values for several multiplexes, but not a channel for each.</source><translation>в строке есть значения для нескольких мультиплексов, но канал указан не для каждого.</translation></message>
<message><source>the row is shorter than the header; the rest is taken as blank.</source><translation>строка короче заголовка; остальное считается пустым.</translation></message>
<message><source>the server sent the wrong part</source><translation>сервер прислал не ту часть</translation></message>
<message><source>the shares add up to more than 1.</source><translation>сумма долей больше 1.</translation></message>
<message><source>the shift to WGS 84 is that of the kept system "{name}".</source><translation>переход к WGS 84 взят из сохранённой системы «{name}».</translation></message>
<message><source>the station is off air. It stays in the list, but enters no calculation.</source><translation>станция выключена. Она остаётся в списке, но в расчётах не участвует.</translation></message>
<message><source>the station was refused. It stays in the list, but enters no calculation.</source><translation>по станции отказано. Она остаётся в списке, но в расчётах не участвует.</translation></message>
<message><source>the table has more multiplexes than are read. Map the channel of each.</source><translation>прочитаны не все мультиплексы таблицы. Укажите столбец канала для каждого.</translation></message>
<message><source>the table has no rows.</source><translation>в таблице нет строк.</translation></message>
<message><source>the template cannot be filled ({cause}).</source><translation>бланк не удаётся заполнить ({cause}).</translation></message>
<message><source>the template links to another file or embeds an object ({name}). Remove it, or insert it as a picture.</source><translation>бланк ссылается на другой файл или содержит внедрённый объект ({name}). Удалите его или вставьте как рисунок.</translation></message>
<message><source>the template's syntax is wrong ({cause}).</source><translation>в бланке синтаксическая ошибка ({cause}).</translation></message>
<message><source>the terminals</source><translation>абонентским станциям</translation></message>
<message><source>the terminals of {id}</source><translation>абонентские станции {id}</translation></message>
<message><source>the two azimuths are the same; all directions are 0-360.</source><translation>азимуты совпадают; все направления — это 0-360.</translation></message>
<message><source>the two frequencies are no pair of band 20 or 28.</source><translation>эти две частоты не образуют пару диапазона 20 или 28.</translation></message>
<message><source>the unit of power is not stated. Add it to the heading, or map it.</source><translation>не указана единица мощности. Добавьте её в заголовок или задайте при сопоставлении.</translation></message>
<message><source>the uplink is taken as the pair of this downlink.</source><translation>частота приёма БС принята парной этой частоте передачи.</translation></message>
<message><source>the value is not valid.</source><translation>недопустимое значение.</translation></message>
<message><source>the variant of DVB-T is not used: the station is taken as DVB-T2.</source><translation>вариант системы DVB-T не используется: станция считается станцией DVB-T2.</translation></message>
<message><source>the whole coverage</source><translation>вся зона покрытия</translation></message>
<message><source>the zone must be 1, 3 or 4</source><translation>зона должна быть 1, 3 или 4</translation></message>
<message><source>there are more cells than headings. Is a separator inside a value?</source><translation>ячеек больше, чем заголовков. Нет ли разделителя внутри значения?</translation></message>
<message><source>there are {count} values for {multiplexes} multiplexes.</source><translation>значений: {count}, а мультиплексов: {multiplexes}.</translation></message>
<message><source>there are {count} values for {sectors} azimuths.</source><translation>значений: {count}, а азимутов: {sectors}.</translation></message>
<message><source>there is no field “{name}”.</source><translation>поля «{name}» не существует.</translation></message>
<message><source>there is no such TV station.</source><translation>такой ТВ-станции нет.</translation></message>
<message><source>there is no such sector.</source><translation>такого сектора нет.</translation></message>
<message><source>there is no such station in the application.</source><translation>в заявке нет такого РЭС.</translation></message>
<message><source>there is only one closest interferer.</source><translation>ближайший источник помех может быть только один.</translation></message>
<message><source>there is room for {count} at most.</source><translation>помещается не более {count}.</translation></message>
<message><source>these are not attenuations. Head gains with dBi or dBd, and fields with E/Emax.</source><translation>это не ослабления. В заголовке усилений укажите дБи или дБд, а относительного поля — E/Emax.</translation></message>
<message><source>these are not degrees. For metres give their system, such as EPSG:28411.</source><translation>это не градусы. Для метров укажите их систему координат, например EPSG:28411.</translation></message>
<message><source>these columns are kept but not used: {names}.</source><translation>эти столбцы сохранены, но не используются: {names}.</translation></message>
<message><source>these columns are not used: {names}.</source><translation>не используются столбцы: {names}.</translation></message>
<message><source>these frequencies are those of channel {number}.</source><translation>это частоты канала {number}.</translation></message>
<message><source>they differ</source><translation>различаются</translation></message>
<message><source>this band is {width:g} MHz wide, but the bandwidth is {other:g} MHz.</source><translation>ширина этой полосы {width:g} МГц, а ширина канала — {other:g} МГц.</translation></message>
<message><source>this is not a DOCX document. Save the template in Word as .docx.</source><translation>это не документ DOCX. Сохраните бланк в Word в формате DOCX.</translation></message>
<message><source>this is not valid TOML ({cause}).</source><translation>это не TOML или в нём ошибка ({cause}).</translation></message>
<message><source>this is very high. Is it above the sea, not the ground?</source><translation>очень высоко. Не над уровнем ли моря эта высота вместо высоты над землёй?</translation></message>
<message><source>together</source><translation>итого</translation></message>
<message><source>too near the limit to tell</source><translation>слишком близко к пределу для вывода</translation></message>
<message><source>transmitter filter</source><translation>фильтр передатчика</translation></message>
<message><source>turning viewers' aerials</source><translation>переориентация приёмных антенн</translation></message>
<message><source>undecided</source><translation>решение не принято</translation></message>
<message><source>undefined</source><translation>не определено</translation></message>
<message><source>under 0.5 W is unusual for a macro cell. Is the power in kW?</source><translation>меньше 0,5 Вт у макро БС бывает редко. Не в киловаттах ли мощность?</translation></message>
<message><source>under 1 W is unusual. Is the power in kW?</source><translation>меньше 1 Вт бывает редко. Не в киловаттах ли мощность?</translation></message>
<message><source>urban</source><translation>город</translation></message>
<message><source>vertical</source><translation>вертикальная</translation></message>
<message><source>west must be less than east, and south less than north, within 80 degrees N and S.</source><translation>запад должен быть меньше востока, юг — меньше севера, в пределах 80° с. ш. и ю. ш.</translation></message>
<message><source>what arrived is not the tile</source><translation>получен не тот лист</translation></message>
<message><source>with 0 no transmitter is active.</source><translation>при 0 не работает ни один передатчик.</translation></message>
<message><source>with conditions</source><translation>с условиями</translation></message>
<message><source>with filters at the victims</source><translation>с фильтрами у рецепторов помех</translation></message>
<message><source>with no azimuth_deg the antenna points north.</source><translation>азимут не задан, поэтому антенна направлена на север.</translation></message>
<message><source>with no claim to protection</source><translation>без требования защиты от помех</translation></message>
<message><source>withdraw from the application</source><translation>исключить из заявки</translation></message>
<message><source>within the limit</source><translation>в допустимых пределах</translation></message>
<message><source>worst overload</source><translation>наибольшая перегрузка</translation></message>
<message><source>worst that the application adds</source><translation>наихудшая из-за заявки</translation></message>
<message><source>worst where an applied sector dominates</source><translation>наихудшая, где преобладает заявленный сектор</translation></message>
<message><source>write each column as heading = text, with | between the columns.</source><translation>запишите каждый столбец как «заголовок = текст», разделяя столбцы знаком |.</translation></message>
<message><source>yes</source><translation>да</translation></message>
<message><source>{angle} E</source><translation>{angle} в. д.</translation></message>
<message><source>{angle} N</source><translation>{angle} с. ш.</translation></message>
<message><source>{angle} S</source><translation>{angle} ю. ш.</translation></message>
<message><source>{angle} W</source><translation>{angle} з. д.</translation></message>
<message><source>{applicant} gets no final decision, since evidence is missing for {count} of the {total} stations applied for.</source><translation>{applicant} не получает окончательного решения: по {count} из {total} заявленных РЭС недостаточно данных.</translation></message>
<message><source>{applicant} may not use the frequencies applied for.</source><translation>{applicant} не может использовать заявленные радиочастоты.</translation></message>
<message><source>{applicant} may use the frequencies applied for, on the conditions stated here.</source><translation>{applicant} может использовать заявленные радиочастоты при выполнении условий настоящего заключения.</translation></message>
<message><source>{applicant} may use the frequencies applied for, with no further condition.</source><translation>{applicant} может использовать заявленные радиочастоты без дополнительных условий.</translation></message>
<message><source>{applicant} may use the frequencies at {count} of the {total} stations applied for, on the terms stated here; the rest are refused.</source><translation>{applicant} может использовать радиочастоты для {count} из {total} заявленных РЭС на условиях настоящего заключения; по остальным отказано.</translation></message>
<message><source>{band} (channel {number})</source><translation>{band} (ТВК {number})</translation></message>
<message><source>{count} in all</source><translation>всего {count}</translation></message>
<message><source>{count} more {kind}</source><translation>ещё {count} {kind}</translation></message>
<message><source>{count} values give an odd step of azimuth. Is one missing?</source><translation>при таком числе значений ({count}) шаг по азимуту необычен. Не пропущено ли одно?</translation></message>
<message><source>{cut} must have {count} lines of an angle and a value.</source><translation>в разделе {cut} должны быть строки с углом и значением; их число: {count}.</translation></message>
<message><source>{distance:g} m from the mast of {names} at an azimuth of {azimuth:g}° (latitude {lat:.8f}°, longitude {lon:.8f}°)</source><translation>в {distance:g} м от опоры {names} по азимуту {azimuth:g}° (широта {lat:.8f}°, долгота {lon:.8f}°)</translation></message>
<message><source>{id} alone would harm nobody, even with no condition.</source><translation>РЭС {id} само по себе не создаёт помех даже без условий.</translation></message>
<message><source>{id} covers no cell of the area, so nothing was checked for it.</source><translation>{id}: зона покрытия не содержит ни одной ячейки области, поэтому проверок не было.</translation></message>
<message><source>{id} is refused.</source><translation>{id}: отказано.</translation></message>
<message><source>{id} is typed in. Add the others on the map later.</source><translation>Введена станция {id}. Остальные можно добавить потом на карте.</translation></message>
<message><source>{id} on other blocks, {done} of {count}</source><translation>{id} в других полосах, {done} из {count}</translation></message>
<message><source>{id} would pass on no other block.</source><translation>Для {id} ЭМС не обеспечивается и в других полосах частот.</translation></message>
<message><source>{id}, by {end}</source><translation>{id}, от {end}</translation></message>
<message><source>{id}, wanted</source><translation>{id}, полезный сигнал</translation></message>
<message><source>{id}: on {km2:g} km² at the edge of coverage, a receiver with the filter would lose reception to its insertion loss.</source><translation>{id}: на {km2:g} км² у границы покрытия приёмник с фильтром потеряет приём из-за вносимых потерь.</translation></message>
<message><source>{id}: points round the masts that lack terrain: {count}.</source><translation>{id}: точек вокруг опор, для которых нет рельефа: {count}.</translation></message>
<message><source>{id}: {km2:g} km² could not be computed because terrain is missing. Add DEM files{how}, limit the area, or set {setting}.</source><translation>{id}: {km2:g} км² не рассчитано из-за отсутствия рельефа. Добавьте файлы рельефа{how}, ограничьте область или задайте {setting}.</translation></message>
<message><source>{key} must give the e.r.p. in dBW.</source><translation>в {key} должна быть указана ЭИМ в дБВт.</translation></message>
<message><source>{key}: the model {model} is used outside its range on {share:.3g} % of the paths: {quantity} should be from {low:g} to {high:g}.</source><translation>{key}: модель {model} применена вне своей области действия на {share:.3g} % трасс: {quantity} — от {low:g} до {high:g}.</translation></message>
<message><source>{kind} on {id} cannot be its condition.</source><translation>мероприятие {kind} для {id} не может быть условием для этого РЭС.</translation></message>
<message><source>{kind}: read from {source}, in {crs}.</source><translation>{kind}: прочитаны из {source}, система координат {crs}.</translation></message>
<message><source>{km:g} km</source><translation>{km:g} км</translation></message>
<message><source>{length}, azimuth {degrees:.1f}°</source><translation>{length}, азимут {degrees:.1f}°</translation></message>
<message><source>{limit:g} {unit} (I/N = {ratio:g} dB) on {area:.1f} km²</source><translation>{limit:g} {unit} (I/N = {ratio:g} дБ) — на {area:.1f} км²</translation></message>
<message><source>{low:g}–{high:g} MHz: {names}.</source><translation>{low:g}–{high:g} МГц: {names}.</translation></message>
<message><source>{m:g} m</source><translation>{m:g} м</translation></message>
<message><source>{name} fails at {count} of the {points} points round the masts. They count for the verdict, but not for the areas.</source><translation>{name}: точек с помехами вокруг опор — {count} из {points}. Они учитываются в выводе об ЭМС, но не в площадях.</translation></message>
<message><source>{name} is too long for a cell of a workbook. Use .csv.</source><translation>{name} не помещается в ячейку книги. Используйте .csv.</translation></message>
<message><source>{name}: it stands beside the receiver.</source><translation>{name}: находится рядом с приёмником.</translation></message>
<message><source>{name}: {km2:g} km² have no data.</source><translation>{name}: нет данных на {km2:g} км².</translation></message>
<message><source>{name}: {km:.2f} km</source><translation>{name}: {km:.2f} км</translation></message>
<message><source>{option} has no meaning for {path}.</source><translation>{option} не имеет смысла для {path}.</translation></message>
<message><source>{pair}: they share a channel, so no filter helps; {short:.1f} dB are lacking.</source><translation>{pair}: каналы совмещены, поэтому фильтры не устраняют помехи; дефицит запаса — {short:.1f} дБ.</translation></message>
<message><source>{pair}: {short:.1f} dB are lacking with the strongest filters and least powers.</source><translation>{pair}: даже с наилучшими фильтрами и наименьшими мощностями дефицит запаса — {short:.1f} дБ.</translation></message>
<message><source>{part} of {whole}</source><translation>{part} из {whole}</translation></message>
<message><source>{path} does not name its datum, so it may lie 100 m or more off. Give it an EPSG code.</source><translation>В {path} не указан датум, поэтому возможен сдвиг на 100 м и более. Задайте файлу код EPSG.</translation></message>
<message><source>{path} exists already. Choose another name.</source><translation>{path} уже существует. Выберите другое имя.</translation></message>
<message><source>{path} exists and is not a project. Choose another name.</source><translation>Файл {path} существует и не является проектом. Выберите другое имя.</translation></message>
<message><source>{path} exists, and is left as it is.</source><translation>{path} уже существует и оставлен без изменений.</translation></message>
<message><source>{path} gives heights above the ellipsoid, which lies up to 100 m from sea level. They are off by that much against the sea and against files of heights above sea level. Convert the file to a geoid, such as EGM2008.</source><translation>В {path} высоты отсчитаны от эллипсоида, который отстоит от уровня моря на величину до 100 м. На столько же они расходятся с морем и с файлами высот над уровнем моря. Пересчитайте файл к геоиду, например EGM2008.</translation></message>
<message><source>{path} gives no key of the policy, so the policy stays as it is.</source><translation>В {path} нет ни одного параметра, поэтому правила принятия решений не изменены.</translation></message>
<message><source>{path} has an area of exactly {value} that is bounded by cliffs. It is read as real heights. If it is a gap in the data, declare {value} as the file's no-data value.</source><translation>В {path} есть участок со значением ровно {value}, ограниченный обрывами. Он читается как настоящие высоты. Если это пропуск данных, задайте в файле {value} как значение «нет данных».</translation></message>
<message><source>{path} has areas of exactly {value} that are ringed by cliffs. They are read as no data, although the file does not declare that.</source><translation>В {path} есть участки со значением ровно {value}, окружённые обрывами. Они считаются пропусками данных, хотя в файле это не указано.</translation></message>
<message><source>{path} has changed since the project was opened. Open it again.</source><translation>{path} изменился после открытия проекта. Откройте проект заново.</translation></message>
<message><source>{path} has changed since the project was saved.</source><translation>Файл {path} изменился после сохранения проекта.</translation></message>
<message><source>{path} has coordinates in feet and names no unit of height. Its heights are read as metres.</source><translation>В {path} координаты даны в футах, а единица высоты не указана. Высоты читаются как метры.</translation></message>
<message><source>{path} has damaged letters; they are shown as {sign}.</source><translation>В {path} есть испорченные буквы; они показаны как {sign}.</translation></message>
<message><source>{path} has no pattern "{name}".</source><translation>в {path} нет диаграммы «{name}».</translation></message>
<message><source>{path} holds several patterns: {names}. Name one, as in "{example}".</source><translation>В {path} несколько диаграмм: {names}. Назовите одну, например «{example}».</translation></message>
<message><source>{path} is a terrain file of the project. Choose another name.</source><translation>{path} — файл рельефа этого проекта. Выберите другое имя.</translation></message>
<message><source>{path} is being saved by another program. Try again. If none is running, delete {lock}.</source><translation>{path} сейчас сохраняет другая программа. Повторите попытку. Если такой программы нет, удалите {lock}.</translation></message>
<message><source>{path} is damaged. Run {command} again.</source><translation>Файл {path} повреждён. Повторите {command}.</translation></message>
<message><source>{path} is left out: it is not "{role}".</source><translation>{path} пропущен: это не «{role}».</translation></message>
<message><source>{path} is not in UTF-8; it was read as {encoding}.</source><translation>Файл {path} не в UTF-8; он прочитан как {encoding}.</translation></message>
<message><source>{path} is open in another program. Close it or choose another name.</source><translation>Файл {path} открыт в другой программе. Закройте его или выберите другое имя.</translation></message>
<message><source>{path} is open in another window ({user} on {host}). That window does not show what is saved from here.</source><translation>{path} открыт в другом окне ({user} на {host}). В том окне не будет видно то, что сохранено отсюда.</translation></message>
<message><source>{path} is read as {legend}, but its classes also fit {others}, where they mean other things. State the legend in the setting {setting}.</source><translation>{path} прочитан по легенде {legend}, но его классы подходят и к другим ({others}), где означают иное. Укажите легенду в настройке {setting}.</translation></message>
<message><source>{path} is read in WGS 84, but the last such table was in {crs}.</source><translation>{path} читается в WGS 84, но прошлая такая таблица была в {crs}.</translation></message>
<message><source>{path} is replaced by every run. Choose another folder.</source><translation>{path} заменяется при каждом расчёте. Выберите другую папку.</translation></message>
<message><source>{path} is the file that was read. Choose another name.</source><translation>{path} — это сам прочитанный файл. Выберите другое имя.</translation></message>
<message><source>{path} is the project itself. Choose another name.</source><translation>{path} — это сам исходный проект. Выберите другое имя.</translation></message>
<message><source>{path} is the template itself. Choose another name.</source><translation>{path} — это сам бланк. Выберите другое имя.</translation></message>
<message><source>{path} lies below the ground. A surface model must hold heights above sea level.</source><translation>{path} лежит ниже земли. Модель поверхности должна содержать высоты над уровнем моря.</translation></message>
<message><source>{path} lies far from the study.</source><translation>{path} лежит далеко от области расчёта.</translation></message>
<message><source>{path} looks like {what}, but is read as heights. Check that it is the right file.</source><translation>Похоже, что {path} — это {what}, но файл читается как высоты. Проверьте, тот ли это файл.</translation></message>
<message><source>{path} matches none of the project's missing files.</source><translation>{path} не соответствует ни одному из недостающих файлов проекта.</translation></message>
<message><source>{path} scales the heights of {file} otherwise than that file declares, so their unit is unclear. Give the file itself.</source><translation>{path} масштабирует высоты из {file} не так, как указано в том файле, поэтому их единица неясна. Укажите сам файл.</translation></message>
<message><source>{path} was changed by another program meanwhile ({parts}).</source><translation>Файл {path} тем временем изменён другой программой ({parts}).</translation></message>
<message><source>{path} was changed by another program meanwhile, and cannot be read.</source><translation>Файл {path} тем временем изменён другой программой и не читается.</translation></message>
<message><source>{path} was changed outside emcdesk, or damaged. Check these parts: {parts}. The next save accepts them as they are.</source><translation>Файл {path} изменён вне emcdesk или повреждён. Проверьте эти части: {parts}. При следующем сохранении они будут приняты как есть.</translation></message>
<message><source>{path} was not read. Faults: {count}.</source><translation>Файл {path} не прочитан. Ошибок: {count}.</translation></message>
<message><source>{path} was saved by a newer emcdesk, with format_version {found}; this one reads up to {known}. Upgrade to open it.</source><translation>{path} сохранён более новой версией emcdesk, в формате {found}; эта версия читает форматы до {known}. Обновите программу.</translation></message>
<message><source>{path}, sheet "{name}", row {row}: this is not as in ITU's tables of P.1546.</source><translation>{path}, лист «{name}», строка {row}: не соответствует таблицам МСЭ для P.1546.</translation></message>
<message><source>{path}: "{unit}" is not a known unit of height. Heights must be in metres, decimetres, centimetres or feet.</source><translation>{path}: единица высоты «{unit}» неизвестна. Высоты должны быть в метрах, дециметрах, сантиметрах или футах.</translation></message>
<message><source>{path}: "{what}" is refused. Only plain files on this computer are read, since anything else could reach the network or run code.</source><translation>{path}: «{what}» не принимается. Читаются только обычные файлы на этом компьютере: всё прочее может обратиться к сети или выполнить код.</translation></message>
<message><source>{path}: ITU's notices are read as TV stations only.</source><translation>{path}: заявки МСЭ читаются только как ТВ-станции.</translation></message>
<message><source>{path}: VRT files are nested too deep.</source><translation>{path}: слишком глубокая вложенность файлов VRT.</translation></message>
<message><source>{path}: a GIS file must be one of {ends}.</source><translation>{path}: файл ГИС должен быть одним из {ends}.</translation></message>
<message><source>{path}: a cdf must rise with the level, up to 1 or 100.</source><translation>{path}: функция распределения должна расти с уровнем до 1 или 100.</translation></message>
<message><source>{path}: a population raster must hold people in each pixel.</source><translation>{path}: растр населения должен содержать число жителей в каждом пикселе.</translation></message>
<message><source>{path}: a temporary file is damaged. Check the disk, and run the study again.</source><translation>{path}: временный файл повреждён. Проверьте диск и повторите расчёт.</translation></message>
<message><source>{path}: buildings with no height or storeys, taken as {height:g} m: {count}.</source><translation>{path}: зданий без высоты и этажности, для которых принято {height:g} м: {count}.</translation></message>
<message><source>{path}: cannot be read ({cause}).</source><translation>{path}: не удаётся прочитать ({cause}).</translation></message>
<message><source>{path}: cannot be read as a GIS file ({cause}).</source><translation>{path}: не читается как файл ГИС ({cause}).</translation></message>
<message><source>{path}: cannot be read as a raster ({cause}).</source><translation>{path}: не читается как растр ({cause}).</translation></message>
<message><source>{path}: cannot be read as a raster. Give a GeoTIFF, HGT, DTED, ASCII grid or VRT.</source><translation>{path}: не читается как растр. Нужен GeoTIFF, HGT, DTED, ASCII grid или VRT.</translation></message>
<message><source>{path}: cannot be read as a workbook ({cause}).</source><translation>{path}: не читается как книга электронных таблиц ({cause}).</translation></message>
<message><source>{path}: cannot be written ({cause}).</source><translation>{path}: не удаётся записать ({cause}).</translation></message>
<message><source>{path}: give an offset in MHz and a value in dB on each line.</source><translation>{path}: в каждой строке нужны отстройка в МГц и значение в дБ.</translation></message>
<message><source>{path}: holds more than the limit of {limit} items.</source><translation>{path}: число элементов превышает предел {limit}.</translation></message>
<message><source>{path}: holds neither the P.1546 workbook nor DN50 or N050.</source><translation>{path}: здесь нет ни книги P.1546, ни карт DN50 и N050.</translation></message>
<message><source>{path}: it is not clear what this file is for.</source><translation>{path}: неясно, для чего этот файл.</translation></message>
<message><source>{path}: its coordinates do not fit its coordinate system "{crs}".</source><translation>{path}: координаты не соответствуют его системе координат «{crs}».</translation></message>
<message><source>{path}: its heights are declared both in "{one}" and in "{other}". Correct the wrong unit in the file.</source><translation>{path}: для высот указаны две разные единицы: «{one}» и «{other}». Исправьте неверную единицу в файле.</translation></message>
<message><source>{path}: its scale or offset is not usable.</source><translation>{path}: в файле задан недопустимый масштаб или сдвиг значений.</translation></message>
<message><source>{path}: its tiles are not pictures.</source><translation>{path}: тайлы не являются изображениями.</translation></message>
<message><source>{path}: land cover must hold whole class numbers.</source><translation>{path}: земной покров должен содержать целые номера классов.</translation></message>
<message><source>{path}: no building has a "height" in metres or a number of "levels", so all are taken as {height:g} m. Name its column so, or give the height in the setting {setting}.</source><translation>{path}: ни у одного здания нет высоты в метрах («height») или числа этажей («levels»), поэтому высота всех принята равной {height:g} м. Назовите так нужный столбец или задайте высоту в настройке {setting}.</translation></message>
<message><source>{path}: no notice is of a TV station in 470-790 MHz.</source><translation>{path}: нет ни одной заявки на ТВ-станцию в полосе 470-790 МГц.</translation></message>
<message><source>{path}: no row has the status “applied”, so it is no application. Correct its column of statuses, or leave that column out.</source><translation>{path}: ни у одной строки нет статуса «заявлено», поэтому это не заявка. Исправьте столбец статусов или исключите его.</translation></message>
<message><source>{path}: only the sheet "{name}" was read, not "{other}".</source><translation>{path}: прочитан только лист «{name}», но не «{other}».</translation></message>
<message><source>{path}: probabilities cannot be negative, or all zero.</source><translation>{path}: вероятности не могут быть отрицательными или все нулевыми.</translation></message>
<message><source>{path}: say which column is meant: {names}.</source><translation>{path}: уточните, какой столбец имеется в виду: {names}.</translation></message>
<message><source>{path}: say with --form whether this is a pdf or a cdf.</source><translation>{path}: укажите в --form, плотность это (pdf) или функция распределения (cdf).</translation></message>
<message><source>{path}: settlements with no population: {count}.</source><translation>{path}: населённых пунктов без числа жителей: {count}.</translation></message>
<message><source>{path}: the archive holds no raster.</source><translation>{path}: в архиве нет растров.</translation></message>
<message><source>{path}: the archive is damaged ({cause}).</source><translation>{path}: архив повреждён ({cause}).</translation></message>
<message><source>{path}: the classes {classes} have no clutter height and count as 0 m.</source><translation>{path}: для классов {classes} не задана высота клаттера; принято 0 м.</translation></message>
<message><source>{path}: the classes {classes} have no clutter height. Give them in the setting {clutter_heights_setting}, for example 1:20,2:10, or set {clutter_legend_setting}.</source><translation>{path}: для классов {classes} не задана высота клаттера. Задайте её в настройке {clutter_heights_setting}, например 1:20,2:10, или укажите {clutter_legend_setting}.</translation></message>
<message><source>{path}: the columns are mapped as last time in the window.</source><translation>{path}: столбцы сопоставлены так же, как в прошлый раз в окне.</translation></message>
<message><source>{path}: the file has no coordinate system.</source><translation>{path}: в файле не задана система координат.</translation></message>
<message><source>{path}: the file has no coordinate system. An ASCII grid needs its .prj file.</source><translation>{path}: у файла нет системы координат. Для ASCII grid нужен его файл .prj.</translation></message>
<message><source>{path}: the file has {size:.0f} MB; the limit is {most} MB.</source><translation>{path}: размер файла {size:.0f} МБ; предел — {most} МБ.</translation></message>
<message><source>{path}: the file holds no case.</source><translation>{path}: в файле нет ни одного варианта расчёта.</translation></message>
<message><source>{path}: the file holds no map tiles.</source><translation>{path}: в файле нет тайлов карты.</translation></message>
<message><source>{path}: the file holds no numbers.</source><translation>{path}: в файле нет чисел.</translation></message>
<message><source>{path}: the file holds no polygon.</source><translation>{path}: в файле нет полигонов.</translation></message>
<message><source>{path}: the file holds no settlement.</source><translation>{path}: в файле нет населённых пунктов.</translation></message>
<message><source>{path}: the file holds no table.</source><translation>{path}: в файле нет таблицы.</translation></message>
<message><source>{path}: the file is read-only. Choose another name.</source><translation>{path}: файл доступен только для чтения. Выберите другое имя.</translation></message>
<message><source>{path}: the file unpacks to {size:.0f} MB; the limit is {most} MB.</source><translation>{path}: после распаковки файл займёт {size:.0f} МБ; предел — {most} МБ.</translation></message>
<message><source>{path}: the first column must be C/(N+I) in dB.</source><translation>{path}: в первом столбце должно быть C/(N+I) в дБ.</translation></message>
<message><source>{path}: the folder holds no file for "{role}" within reach of the study.</source><translation>{path}: в папке нет файлов слоя «{role}» вблизи области расчёта.</translation></message>
<message><source>{path}: the folder is read-only. Choose another.</source><translation>{path}: папка доступна только для чтения. Выберите другую.</translation></message>
<message><source>{path}: the font {font} lacks the letters {letters}. Each is drawn as a box in {texts}.</source><translation>{path}: в шрифте {font} нет знаков {letters}. Вместо каждого из них выведен квадрат в {texts}.</translation></message>
<message><source>{path}: the form {form} has {count} column(s).</source><translation>{path}: число столбцов для формы {form} должно быть {count}.</translation></message>
<message><source>{path}: the headings do not show whether it lists sectors or TV stations. Name its kind: bs or tv.</source><translation>{path}: по заголовкам неясно, что в таблице. Укажите её вид: секторы (bs) или ТВ-станции (tv).</translation></message>
<message><source>{path}: the list of coordinate systems is damaged. Delete this file, and keep the systems again.</source><translation>{path}: список систем координат повреждён. Удалите этот файл и сохраните системы заново.</translation></message>
<message><source>{path}: the name must end in .csv or .xlsx.</source><translation>{path}: имя должно оканчиваться на .csv или .xlsx.</translation></message>
<message><source>{path}: the name must end in {endings}.</source><translation>{path}: имя должно оканчиваться на {endings}.</translation></message>
<message><source>{path}: the name of a GeoTIFF must end in .tif.</source><translation>{path}: имя файла GeoTIFF должно оканчиваться на .tif.</translation></message>
<message><source>{path}: the name of an archive must end in .zip.</source><translation>{path}: имя архива должно оканчиваться на .zip.</translation></message>
<message><source>{path}: the numbers in &lt;{tag}&gt; are malformed: "{text}".</source><translation>{path}: числа в &lt;{tag}&gt; записаны неверно: «{text}».</translation></message>
<message><source>{path}: the project has no such file.</source><translation>{path}: в проекте нет такого файла.</translation></message>
<message><source>{path}: the raster has no band of real numbers.</source><translation>{path}: в растре нет канала с вещественными числами.</translation></message>
<message><source>{path}: the remembered choices for a table with these headings are damaged. Delete this file, and make the choices again.</source><translation>{path}: запомненные настройки чтения таблицы с такими заголовками повреждены. Удалите этот файл и задайте их заново.</translation></message>
<message><source>{path}: the result cannot be read. Run the study again.</source><translation>{path}: результат не читается. Повторите расчёт.</translation></message>
<message><source>{path}: the table is too large, or has a stray cell far away. The limits are {rows} rows and {cells} cells.</source><translation>{path}: таблица слишком велика, или далеко от неё есть случайная ячейка. Пределы: {rows} строк и {cells} ячеек.</translation></message>
<message><source>{path}: there is no band {band}.</source><translation>{path}: в растре нет канала {band}.</translation></message>
<message><source>{path}: there is no column "{name}".</source><translation>{path}: нет столбца «{name}».</translation></message>
<message><source>{path}: there is no line "{label}". Is this a profile in the SG3 format?</source><translation>{path}: нет строки «{label}». Это профиль в формате SG3?</translation></message>
<message><source>{path}: there is no sheet "Figure {number}". Is this the workbook of P.1546?</source><translation>{path}: нет листа «Figure {number}». Это действительно книга P.1546?</translation></message>
<message><source>{path}: there is no sheet "{name}".</source><translation>{path}: нет листа «{name}».</translation></message>
<message><source>{path}: there is no such file.</source><translation>{path}: нет такого файла.</translation></message>
<message><source>{path}: these ids are taken already by stations in {place}: {names}. Give each station an id of its own.</source><translation>{path}: эти коды уже заняты другими РЭС в {place}: {names}. Дайте каждому РЭС свой код.</translation></message>
<message><source>{path}: these stations have a status other than “applied”, and will not be decided: {names}.</source><translation>{path}: у этих РЭС статус не «заявлено», и решение по ним приниматься не будет: {names}.</translation></message>
<message><source>{path}: these stations have the status “applied”, and will be decided with the application: {names}.</source><translation>{path}: у этих РЭС статус «заявлено», и они будут рассмотрены вместе с заявкой: {names}.</translation></message>
<message><source>{path}: this VRT reprojects its files. Give those instead.</source><translation>{path}: этот VRT перепроецирует свои файлы. Укажите вместо него сами файлы.</translation></message>
<message><source>{path}: this is a file, not a folder.</source><translation>{path}: это файл, а не папка.</translation></message>
<message><source>{path}: this is a folder, not a file.</source><translation>{path}: это папка, а не файл.</translation></message>
<message><source>{path}: this is a picture or land cover, not heights.</source><translation>{path}: это изображение или земной покров, а не высоты.</translation></message>
<message><source>{path}: this is a web page or XML. Save it as XLSX or CSV.</source><translation>{path}: это веб-страница или XML. Сохраните файл как XLSX или CSV.</translation></message>
<message><source>{path}: this is not TOML in UTF-8 ({cause}).</source><translation>{path}: это не TOML в кодировке UTF-8 ({cause}).</translation></message>
<message><source>{path}: this is not a project, or it is damaged ({cause}).</source><translation>{path}: это не проект, или он повреждён ({cause}).</translation></message>
<message><source>{path}: this is not a project; it has no format_version.</source><translation>{path}: это не проект; в нём нет версии формата (format_version).</translation></message>
<message><source>{path}: this is not a text file, or it is damaged.</source><translation>{path}: это не текстовый файл, или он повреждён.</translation></message>
<message><source>{path}: this is not the P.1546 workbook, nor the map DN50 or N050 (121 rows of 241 numbers).</source><translation>{path}: это не книга P.1546 и не карта DN50 или N050 (121 строка по 241 числу).</translation></message>
<message><source>{path}: this is {what}, not heights.</source><translation>{path}: это {what}, а не высоты.</translation></message>
<message><source>{path}: water must be polygons, land cover of a known legend, or a mask with 0 for land.</source><translation>{path}: вода задаётся полигонами, земным покровом с известной легендой или маской, где 0 означает сушу.</translation></message>
<message><source>{path}: {size:.0f} MB is over the limit of {limit:.0f} MB.</source><translation>{path}: {size:.0f} МБ превышает предел {limit:.0f} МБ.</translation></message>
<message><source>{pct:.0f} % of the terrain under the study looks like sea, but no layer says so. Paths over it count as inland, which can understate interference by 13 dB or more. Add a water layer, or land cover that shows the sea.</source><translation>{pct:.0f} % рельефа в области расчёта похоже на море, но ни один слой этого не указывает. Трассы над ним считаются сухопутными, что может занизить помеху на 13 дБ и более. Добавьте слой гидрографии или земной покров, на котором показано море.</translation></message>
<message><source>{place} was passed over as a note.</source><translation>{place}: пропущена как примечание.</translation></message>
<message><source>{place}: the profile has {count} points instead.</source><translation>{place}: на самом деле число точек в профиле — {count}.</translation></message>
<message><source>{place}: {cause}</source><translation>{place}: {cause}</translation></message>
<message><source>{power} (e.r.p.)</source><translation>{power} (ЭИМ)</translation></message>
<message><source>{quantity}, km²</source><translation>{quantity}, км²</translation></message>
<message><source>{share:.3g} % of the counted events miss the criterion with no interference at all, and the probability includes them. Check the sensitivity, noise floor and threshold.</source><translation>{share:.3g} % учтённых событий не удовлетворяют критерию и без помех, и они входят в вероятность. Проверьте чувствительность, уровень шума и порог.</translation></message>
<message><source>{size:.2f} of at most {limit:g} GB, in {path}</source><translation>{size:.2f} из {limit:g} ГБ, в папке {path}</translation></message>
<message><source>{title}: the same for all</source><translation>{title}: общие параметры</translation></message>
<message><source>{tx_from:g}–{tx_to:g} / {rx_from:g}–{rx_to:g} MHz</source><translation>{tx_from:g}–{tx_to:g} / {rx_from:g}–{rx_to:g} МГц</translation></message>
<message><source>{url} could not be downloaded ({cause}). Try again: what has arrived is kept.</source><translation>Не удалось загрузить {url} ({cause}). Повторите попытку: полученная часть сохранена.</translation></message>
<message><source>{url}: the address must start with http:// or https://.</source><translation>{url}: адрес должен начинаться с http:// или https://.</translation></message>
<message><source>{url}: the server's certificate is not trusted ({cause}). Check the address and this computer's date. If your network inspects HTTPS, add its root certificate to the system, or name that file in the environment variable SSL_CERT_FILE.</source><translation>{url}: сертификат сервера не прошёл проверку ({cause}). Проверьте адрес и дату на этом компьютере. Если ваша сеть проверяет трафик HTTPS, добавьте её корневой сертификат в систему или укажите его файл в переменной окружения SSL_CERT_FILE.</translation></message>
<message><source>{value!r} is not a valid value.</source><translation>{value!r} — недопустимое значение.</translation></message>
<message><source>{value:g} MHz is not the centre of a TV channel.</source><translation>{value:g} МГц — не центр ТВ-канала.</translation></message>
<message><source>{value:g} MHz is outside 470-790 MHz.</source><translation>{value:g} МГц лежит вне полосы 470-790 МГц.</translation></message>
<message><source>{value} dB</source><translation>{value} дБ</translation></message>
<message><source>{value} is not a whole number.</source><translation>{value} — не целое число.</translation></message>
<message><source>{value} is outside {low:g} to {high:g}</source><translation>{value} вне пределов от {low:g} до {high:g}</translation></message>
<message><source>{what}: too large for memory. About {needed:,.1f} GB are needed and {free:.1f} GB are free. {advice}</source><translation>{what}: не помещается в памяти. Нужно около {needed:.1f} ГБ, свободно {free:.1f} ГБ. {advice}</translation></message>
<message><source>{zone}, filter of {db:g} dB</source><translation>{zone}, фильтр {db:g} дБ</translation></message>
<message><source>° south</source><translation>° ю. ш.</translation></message>
<message><source>° upwards</source><translation>° вверх</translation></message>
<message><source>° west</source><translation>° з. д.</translation></message>
<message><source>Δ: the gap to the nearest TV channel, MHz.   !: a shared channel.</source><translation>Δ — частотный сдвиг до ближайшего ТВ-канала, МГц.   ! — совмещённый канал.</translation></message>
<message><source>— choose —</source><translation>— выберите —</translation></message>
<message><source>— not used —</source><translation>— не используется —</translation></message>
<message><source>“Households” counts every home in a zone. “Expected” is how many of them the base stations would affect without a filter, by Recommendation ITU-R BT.2136.</source><translation>«Домохозяйства» — все домохозяйства в зоне. «Ожидается» — сколько из них без фильтра испытывали бы помехи от базовых станций по Рекомендации МСЭ-R BT.2136.</translation></message>
<message><source>“{title}”{key}</source><translation>«{title}»{key}</translation></message>
<message><source>“{words}”</source><translation>«{words}»</translation></message>
</context>
</TS>
