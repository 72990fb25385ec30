"""Made-up tables in the shapes and languages of planners' own."""

import pytest

READ = {
    "Polish pivot, group rows above": (
        "Etykiety wierszy;2026-03;2026-04;2026-05;Suma końcowa / Napoje;173;140;221;534 / "
        "sok;120;95;160;375 / woda;53;45;61;159 / Przekąski;88;102;67;257 / "
        "chipsy;31;40;22;93 / orzechy;57;62;45;164 / Suma końcowa;261;242;288;791",
        {
            "sok": [120, 95, 160],
            "woda": [53, 45, 61],
            "chipsy": [31, 40, 22],
            "orzechy": [57, 62, 45],
        },
    ),
    "Dutch subtotals below, no grand total": (
        "Artikel,jan,feb,mrt / zadel,14,22,19 / stuur,31,8,27 / Fiets samen,45,30,46 / "
        "helm,12,17,9 / slot,26,11,35 / lamp,7,13,21 / Extra samen,45,41,65",
        {
            "zadel": [14, 22, 19],
            "stuur": [31, 8, 27],
            "helm": [12, 17, 9],
            "slot": [26, 11, 35],
            "lamp": [7, 13, 21],
        },
    ),
    "three levels": (
        "Row Labels,W14,W15 / North,205,163 / Paint,130,91 / white,84,37 / grey,46,54 / "
        "Tools,75,72 / brush,33,51 / roller,42,21 / South,96,118 / Glue,96,118 / "
        "wood glue,61,70 / epoxy,35,48 / Grand Total,301,281",
        {
            "white": [84, 37],
            "grey": [46, 54],
            "brush": [33, 51],
            "roller": [42, 21],
            "wood glue": [61, 70],
            "epoxy": [35, 48],
        },
    ),
    "Swedish year column": (
        "Artikel,År,Period,Antal / ventil,2027,1,15 / ventil,2027,2,9 / ventil,2026,11,40 / "
        "ventil,2026,12,22",
        {"ventil": [40, 22, 15, 9]},
    ),
    "French exercice": (
        "Exercice;Mois;Produit;Quantité / 2025;novembre;vis;300 / 2025;décembre;vis;120 / "
        "2026;janvier;vis;80 / 2025;décembre;écrou;45 / 2026;février;écrou;60",
        {"vis": [300, 120, 80, 0], "écrou": [0, 45, 0, 60]},
    ),
    "FY row above periods": (
        ",FY26,,FY27, / Item,P12,P13,P01,P02 / gasket,18,25,31,12 / seal,7,0,16,9",
        {"gasket": [18, 25, 31, 12], "seal": [7, 0, 16, 9]},
    ),
    "weeks wrap in a list": (
        "Material,KW,Menge / Welle,51,70 / Welle,52,35 / Welle,1,90 / Lager 6204,52,12 / "
        "Lager 6204,2,44",
        {"Welle": [70, 35, 90, 0], "Lager 6204": [0, 12, 0, 44]},
    ),
    "Spanish MRP": (
        "Semana,1,2,3,4,5 / Necesidades brutas,60,25,80,45,70 / "
        "Recepciones programadas,50,0,0,0,0 / Disponible,20,0,0,0,0 / "
        "Necesidades netas,0,5,80,45,70 / Lanzamiento de pedidos,5,80,45,70,0",
        {"Necesidades brutas": [60, 25, 80, 45, 70]},
    ),
    "half years among months": (
        "Product,Apr,May,Jun,Jul,Aug,Sep,H1,Oct,Nov / tent,21,48,73,95,66,30,333,14,8 / "
        "stove,9,17,28,41,33,12,140,6,5",
        {"tent": [21, 48, 73, 95, 66, 30, 14, 8], "stove": [9, 17, 28, 41, 33, 12, 6, 5]},
    ),
    "period 0": (
        "Item,Week 0,Week 1,Week 2 / cable,15,40,22 / plug,6,0,31",
        {"cable": [15, 40, 22], "plug": [6, 0, 31]},
    ),
    "days over new year": (
        "Part,22-Dec,29-Dec,05-Jan,12-Jan / rotor,8,3,14,11",
        {"rotor": [8, 3, 14, 11]},
    ),
    "credit in brackets": (
        "Item,Date,Quantity / mug,2026-06-01,120 / mug,2026-06-01,(15) / mug,2026-06-08,60 / "
        "jug,2026-06-08,33",
        {"mug": [105, 60], "jug": [0, 33]},
    ),
    "Japanese total first": (
        "月,合計,ボルト,ナット,座金 / 2026-04,412,230,125,57 / "
        "2026-05,377,190,148,39 / 2026-06,501,275,161,65",
        {"ボルト": [230, 190, 275], "ナット": [125, 148, 161], "座金": [57, 39, 65]},
    ),
}
ASKED = {
    "Italian status": (
        "Articolo;Data consegna;Quantità;Situazione / tubo;02/03/2026;50;aperto / "
        "tubo;09/03/2026;400;annullato / tubo;16/03/2026;30;aperto / "
        "flangia;09/03/2026;25;aperto",
        {"where": "Situazione=aperto"},
        {"tubo": [50, 0, 30], "flangia": [0, 25, 0]},
    ),
    "deleted flag": (
        "SKU,Week,Qty,Del / K-10,1,35, / K-10,2,900,X / K-10,3,20, / K-22,2,16,",
        {"where": "Del!=X"},
        {"K-10": [35, 0, 20], "K-22": [0, 16, 0]},
    ),
    "movement type by number": (
        "Material,Week,Qty,MvT / pump,1,12,601 / pump,1,200,101 / pump,2,18,601 / "
        "pump,3,9,601 / pump,3,150,101",
        {"where": "MvT=601"},
        {"pump": [12, 18, 9]},
    ),
    "key figures across": (
        "SKU,Kennzahl,Jan,Feb,Mär / A7,Prognose,40,55,38 / A7,Zugang,100,0,60 / "
        "B2,Prognose,12,19,23 / B2,Zugang,0,50,0",
        {"where": "Kennzahl=Prognose"},
        {"A7": [40, 55, 38], "B2": [12, 19, 23]},
    ),
    "depot and code": (
        "Entrepôt;Référence;janv.;févr. / Lille;R-1;10;14 / Lille;R-2;5;8 / "
        "Nantes;R-1;21;3 / Nantes;R-2;7;9",
        {"product": "Référence", "ignore": "Entrepôt"},
        {"R-1": [31, 17], "R-2": [12, 17]},
    ),
}


@pytest.mark.parametrize(("text", "demand"), READ.values(), ids=READ)
def test_a_table_is_read_at_the_first_attempt(tables, text, demand):
    assert tables.demand(text) == demand


@pytest.mark.parametrize(("text", "options", "demand"), ASKED.values(), ids=ASKED)
def test_a_table_with_two_readings_is_asked_about(tables, text, options, demand):
    assert f"--{next(iter(options))}" in tables.refusal(text)
    assert tables.demand(text, **options) == demand
