"""The columns of a speed trial's log, whether it has a row a run or a row a sample."""

from dataclasses import replace

from powering.core.description import Bounds
from powering.files.readers.directions import COMPASS, compass_bearing
from powering.files.readers.power_columns import BRAKE_POWER, DELIVERED_POWER, POWERS, RPM, SHAFT_POWER
from powering.files.readers.run_times import TIME_COLUMNS
from powering.files.readers.shafts import MEAN_OF_SHAFTS, SUM_OF_SHAFTS
from powering.files.readers.weather_columns import WEATHER
from powering.files.tables import quantities as q
from powering.files.tables.headers import Column, Schema

HEADING = Column(
    "heading_deg",
    "heading,hdg,true heading,ship heading,ship's heading,gyro heading,船首方位,艏向,선수각,선수방위",
    q.BEARING,
    COMPASS,
    lesser="course,COG,course over ground,kurs,koers,針路,航向,침로,курс",
    rewrite=compass_bearing,
)
GROUND_SPEED = Column(
    "ground_speed_kn",
    "ground_speed,SOG,Vg,speed over ground,speed over the ground,GPS speed,DGPS speed,speed GPS,"
    "speed made good,fart over grunn,grondsnelheid,対地速力,対地船速,对地航速,对地速度,대지속력,대지속도",
    q.SHIP_SPEED,
    Bounds(0, 80),
    vague="speed,ship speed,ship's speed,vessel speed,V,Vs,fart,snelheid,geschwindigkeit,"
    "速力,船速,航速,선속,속력,скорость",
    convention="That is speed over ground, not through the water.",
)
_UNDER_KEEL = ",".join(
    f"{noun} {where} {keel}"
    for noun in ("depth", "water depth", "water", "clearance")
    for where in ("under", "below")
    for keel in ("keel", "the keel", "transducer")
)
MEASURED = [
    DELIVERED_POWER,
    SHAFT_POWER,
    BRAKE_POWER,
    Column(
        "generator_kW",
        "generator,shaft generator,shaft generator power,shaft generator load,shaft generator output,shaft gen,"
        "shaft gen power,shaft alternator,SG,S/G,SG power,S/G power,SG load,S/G load,S/G output,PTO,PTO power,"
        "power take off,akselgenerator,asgenerator,wellengenerator,軸発電機,轴带发电机,축발전기,валогенератор",
        q.POWER,
        Bounds(0, 5e4),
        vague="generator,generator power,generator load",
        convention="That is a generator on the main engine. If it is an auxiliary set, rename the column.",
        split=SUM_OF_SHAFTS,
    ),
    Column(
        "torque_kNm",
        "torque,shaft torque,dreiemoment,koppel,drehmoment,トルク,扭矩,轴扭矩,토크,축토크,крутящий момент",
        q.TORQUE,
        Bounds(0, 5e4),
        lesser="Q",
        split=SUM_OF_SHAFTS,
    ),
    Column("total_torque_kNm", "total torque,total shaft torque", q.TORQUE, Bounds(0, 2e5)),
    RPM,
    replace(
        RPM,
        key="engine_rpm",
        names="engine rpm,engine speed,engine revs,main engine rpm,main engine speed,ME rpm,M/E rpm,ME speed,M/E speed,"
        "motorturtall,motortoerental,motordrehzahl,主機回転数,主机转速,주기회전수,обороты двигателя",
        lesser="",
        split=MEAN_OF_SHAFTS,
    ),
    Column(
        "gear_ratio",
        "gear ratio,reduction ratio,gearbox ratio,reduction",
        bounds=Bounds(0.3, 30),
        rewrite=lambda text: text.removesuffix(":1").removeprefix("1:"),
    ),
    Column(
        "depth_m",
        "depth,water depth,dybde,vanndybde,waterdiepte,wassertiefe,水深,수심,глубина",
        q.LENGTH,
        Bounds(0.5, 12000),
    ),
    Column(
        "under_keel_m",
        f"under keel,{_UNDER_KEEL},under keel clearance,under keel depth,keel clearance,UKC,DBK,DBT",
        q.LENGTH,
        Bounds(0.1, 12000),
    ),
    Column("added_resistance_kN", "added_resistance,ΔR,delta R,resistance increase", q.FORCE, Bounds(-5e3, 5e3)),
    *WEATHER,
]
ORIGIN = Column("origin", "origin", is_text=True)
ADVICE = {
    r"^stw\b|through (the )?water|log speed|^water speed": "ground_speed_kn: The analysis needs speed over ground.",
    r"\b(port|stbd|starboard|sb|bb)\b": f"{' '.join(POWERS)}: Give each shaft a column, or one for their sum.",
    r"^dir(ection)?\b": "heading_deg: If it is the ship's heading, name it so.",
    r"\btrue wind|wind.*\btrue": "wind_speed_m_s wind_angle_deg: "
    "Name the true wind true_wind_speed_m_s and true_wind_from_deg.",
}

RUNS = Schema(
    "runs",
    [
        *TIME_COLUMNS,
        HEADING,
        GROUND_SPEED,
        Column(
            "distance_nm",
            "distance,dist,run distance,run length,distance run,measured distance,distanse,afstand,"
            "航走距離,距離,距离,거리",
            q.DISTANCE,
            Bounds(0.01, 60, "Give each run's own length."),
        ),
        Column(
            "setting",
            "setting,power setting,engine setting",
            lesser="load,engine load,MCR,%MCR,負荷,负荷,부하,нагрузка",
            quantity=q.PER_CENT,
            is_text=True,
            groups=True,
        ),
        *MEASURED,
        ORIGIN,
    ],
    needs=[
        ("time", "mid", "start", "date"),
        ("ground_speed_kn", "distance_nm"),
        (*POWERS, "torque_kNm", "total_torque_kNm", "rpm", "engine_rpm"),
    ],
    usual_title="speed|progressive|mile|速力|航速|속력",
    telling=HEADING.key,
    advice=ADVICE,
)
