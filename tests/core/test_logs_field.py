"""Model-written variations on layouts that were once misread."""

import pytest

from icepoint import convert_log, read_log
from icepoint.logs import QuestionError
from tests.core.small_logs import BAD, EMFS, GOOD, SHOWN, check, converted, rows

HEADINGS = {
    "signal list": ("Sample\tA 3\nSig1\tTime (min)\nSig2\tTemperature (°F)\nSig3\tWeight (mg)\n"
        "Method\t1: Ramp 20.00 °C/min to 400.00 °C\nMethod\tData off\nStartOfData\n"
        + rows("{n}.{n}\t{f}\t{x}"), SHOWN),
    "signal list of two": ("Sig1\tTime (min)\nSig2\tTemperature (°F)\nFile\tC:\\run\\a.001\n"
        "StartOfData\n" + rows("{n}.{n}\t{f}"), SHOWN),
    "columns listed in comments": ("# Column 1: time (s)\n# Column 2: flow (mL/min)\n"
        "# Column 3: emf (mV)\n# Oven probe ready\n" + rows("{n} {x} {mv}"), {}),
    "columns listed from 0": ("col0=Weight [g]\ncol1=U [mV]\nBEGIN\n" + rows("{x},{mv}"), {}),
    "a title with a temperature": ("Heated to 400 °C\nt,emf (mV)\n" + rows("{n},{mv}"), {}),
    "a banner with a word for each column": ("Oven probe ready\n" + rows("{n} {x} {mv}"),
        {"column": 3, "emf_unit": "mV"}),
    "two lines": ("Time,Sample,Sample,Furnace\n,Weight,Temperature,Temperature\n"
        + rows("{n},{x},{c},{f}"), SHOWN | {"column": "Sample Temperature"}),
    "two lines, the first short": ("Elapsed\tSample\tFurnace\nTime\tTemp\tTemp\tFlow\n"
        + rows("{n}\t{c}\t{f}\t{x}"), SHOWN | {"column": "Sample Temp"}),
    "two lines and units": ("Time;Sample;Sample\n;Weight;Temperature\nmin;mg;°F\n"
        + rows("{n};{x};{f}"), SHOWN | {"column": "sample temperature"}),
    "two lines, the lower complete": (",Oven,Bath\nTime,Temp (°F),Temp (°C)\n"
        + rows("{n},{f},{x}"), SHOWN | {"column": "Oven Temp"}),
    "two lines, all distinct": ("Run,Oven,Gas\nTime,Voltage (mV),Flow\n" + rows("{n},{mv},{x}"),
        {"column": "Oven Voltage (mV)"}),
    "two lines between spaces": ("  Time     Program      Sample       Purge\n"
        "           Temperature  Temperature  Flow\n" + rows("  {n}.00     {f:<11}  {c:<11}  {x}"),
        SHOWN | {"column": "Sample Temperature"}),
    "three lines": ("Time,Left,Right\n,Wall,Wall\n,Temp,Temp\n" + rows("{n},{x},{c}"),
        SHOWN | {"column": "Right Wall Temp"}),
    "merged cells saved as text": (",Oven,,Bath,\nTime,T (°F),RH,T (°F),RH\n"
        + rows("{n},{x},50,{f},40"), SHOWN | {"column": "Bath T (°F)"}),
    "a unit merged over channels": (",Temperature (°F),,\nTime,T1,T2,T3\n"
        + rows("{n},{x},{x},{f}"), SHOWN | {"column": "T3"}),
    "channel numbers over units": ("Time,101,102\ns,°C,°F\n" + rows("{n},{x},{f}"),
        SHOWN | {"column": 102}),
    "channel numbers after a label": ("Channel\t201\t205\nUnit\tV\tmV\n"
        + rows("09:00:0{n}\t{x}\t{mv}"), {"column": "205"}),
    "channel numbers without a label": (",101,102\n,mV,mV\n" + rows("09:00:0{n},{x},{mv}"),
        {"column": "102"}),
    "channel numbers alone": ("101,102,103\n" + rows("{x},{mv},{x}"),
        {"column": "102", "emf_unit": "mV"}),
    "channel numbers after date and time": ("Date,Time,11,12\n,,mV,mV\n"
        + rows("2024-03-14,09:00:0{n},{x},{mv}"), {"column": "12"}),
    "channel numbers over names": ("Time,101,102\n,Oven,Bath\ns,°F,°C\n" + rows("{n},{f},{x}"),
        SHOWN | {"column": "101"}),
    "channels that are not connected": ("TIME,101,102,103\ns,N/C,N/C,DEG.F\n"
        + rows("{n},0,0,{f}"), SHOWN),
    **{
        f"channel numbers after {label!r}": (f"{label},101,102\ns,DEG.C,DEG.F\n"
            + rows("{n},{x},{f}"), SHOWN | {"column": "102"})
        for label in ("Kulunut", "経過", "")
    },
    "channel numbers and no time": ("101,102,107\nDEG.C,DEG.F,N/C\n" + rows("{x},{f},0"),
        SHOWN | {"column": "102"}),
    "channel numbers after an empty column": (",101,102,103\n,DEG.C,DEG.F,N/C\n"
        + rows(",{x},{f},0"), SHOWN | {"column": "102"}),
    "settings as wide as the table": ("Date:14.03.2024,Unit:F,CHARGE:00:00,DRYe:,Batch:7\n"
        "Time1,ET,BT,Event,Event\n" + rows("0{n}:00,{x},{f},a,b"), SHOWN | {"column": "BT"}),
    "settings over an empty heading": ("Batch=7,Rate=2,Unit=F\n,ET,BT\n" + rows("{n},{x},{f}"),
        SHOWN | {"column": "BT"}),
    "channels with colons over names": ("Scan,TC:1,TC:2\nn,Oven (°C),Oven (°F)\n"
        + rows("{n},{x},{f}"), SHOWN | {"column": "TC:2"}),
    "a programme that commas split": ("#SEG. 1:25°C/10,0(K/min)/700°C\n\n"
        "##Temp./°F,Time/min,Mass/%,Segment\n" + rows("{f},{n}.5,{x},1"), SHOWN),
    "a letter in brackets": ("t,Zone (A)\n" + rows("{n},{c}"), SHOWN),
    "a number that is a position": ("Time,1,2\ns,mV,mV\n" + rows("{n},{mv},{x}"), {"column": 2}),
    "numbers in brackets": ("(1),(2)\n" + rows("{x},{mv}"), {"column": 2, "emf_unit": "mV"}),
}  # fmt: skip

UNITS = {
    **{
        f"preamble: {line}": (f"{line}\nTime\tET\tBT\n" + rows("0{n}:00\t{x}\t{f}"), "BT")
        for line in (
            "Date:14.03.2024\tUnit:F\tCHARGE:00:00", "Temperature unit: Fahrenheit", "Units = degF",
            "# All temperatures in °F", "TempUnit\tF", "Scale: °F", "Rate: 1 s; Unit: F; Type: K",
            "Rate=1 Unit=F Type=K", '"Units","Deg F"', "Temperature Units (F)", "Einheit: °F",
            "Time unit: min\nTemperature unit: F", "Units: min, C, F", "Roast 7 (°F)",
            "Temperature\tFahrenheit",
        )
    },
    **{
        f"footer: {line!r} after {gap!r}": (f"t{gap}BT\n" + rows(f"{{n}}{gap}{{f}}") + line, "BT")
        for gap in (",", ";", "\t", " ", "      ")
        for line in (
            "\nAll temperatures in °F\n", "# Unit: F\n", "Temperature unit: Fahrenheit",
            "End\n" + "Operator: none\n" * 20 + "Units = degF\n",
        )
    },
    "footer: in cells": ("t,BT\n" + rows("{n},{f}") + "Unit,°F\n", "BT"),
    "footer: below one column": (rows("{f}") + "All temperatures in °F\n", None),
    "footer: outranked by the preamble": ("Unit: F\nt,BT\n" + rows("{n},{f}") + "Unit: C\n", "BT"),
    "footer: outranked by the name": ("t,BT (°F)\n" + rows("{n},{f}") + "Unit: C\n", "BT"),
    "preamble: by channel": ("Ch1 unit: C\nCh2 unit: F\nt,Ch1,Ch2\n" + rows("{n},{x},{f}"), "Ch2"),
    "preamble: above pairs": ("Unit: F\n" + rows("probe = {f}"), None),
    "row with a gap first": ("   Index      t      Ts\n            [s]    [°F]\n"
        + rows("       {n}     {n}0   {f}"), "Ts"),
    "row with a gap within": ("t      Ts       Step   m\ns      °F              mg\n"
        + rows("{n}      {f}    1      {x}"), "Ts"),
    "row with a gap last": ("t      Ts       Step\ns      °F\n" + rows("{n}      {f}    1"), "Ts"),
    "row of foreign units": ("Time,Temperature,Weight\nmin,°F,mg\n" + rows("{n},{f},{x}"), None),
    **{
        f"column: {cell}": ("Place\tValue\tUnit\n" + rows(f"{{n}}\t{{f}}\t{cell}"), None)
        for cell in ("T1 KTemp F", "DEGREE F", "AMTemp F", "°F (K)", "Type K °F", "degF T1")
    },
    "column without a heading": (rows("{n}\t09:00:0{n}\t{f}\tT1 KTemp F"), 3),
    "column of modes": ("n,Reading,Mode\n" + rows("{n},{f},Temp °F"), None),
    "column after several": ("t,T1,T2,Unit\n" + rows("{n},{f},{x},°F"), "T1"),
    "column far from its values": ("Unit,Time,Value\n" + rows("°F,09:00:0{n},{f}"), None),
    **{
        f"degree sign as {sign}": (f"t,Temp./{sign}F,Mass/%\n" + rows("{n},{f},{x}"), None)
        for sign in ("›", "Â°", "Ã‚Â°", "ï¿½", "\ufffd", "ø", "¡", "┬░", "ｰ", "?", "&deg;", "∞")
    },
    "degree sign joined": ("t,TempÂ°F\n" + rows("{n},{f}"), None),
    "degree sign in each cell": (rows("09:00:0{n},{f}›F"), None),
}  # fmt: skip

ROWS = {
    "words among dashes": "Run 1\n\nOn   1  4.096\n-    2  8.138\n-    3  12.209\nOff  4  16.397\n",
    "words among blanks": "On    1   4.096\n      2   8.138\n      3  12.209\nOff   4  16.397\n",
    "a word first among blanks": "On   1.5   4.096\n     2.5   8.138\n     3.5  12.209\n"
    "     4.5  16.397\n",
    "two words among one": "Heat on   1   4.096\nhold      2   8.138\nhold      3  12.209\n"
    "Heat off  4  16.397\n",
    "words among markers": "Start,1,4.096\nN/A,2,8.138\nN/A,3,12.209\nN/A,4,16.397\n",
    "a word for the first time": "t,n,U\nstart,1,4.096\n1,1,8.138\n2,1,12.209\n3,1,16.397\n",
    "a word for the last time": "t,n,U\n0,1,4.096\n1,1,8.138\n2,1,12.209\nend,1,16.397\n",
    "a garbled time": "09:00:01,7,4.096\n09:0#:02,7,8.138\n09:00:03,7,12.209\n09:00:04,7,16.397\n",
    "days in the time": "t,n,U\n21:00:00,1,4.096\n23:00:00,1,8.138\n1 day 1 h,1,12.209\n"
    "1 day 3 h,1,16.397\n",
    "words in other channels": "t,a,U,b,c\n1,1,4.096,1,1\n2,off,8.138,off,off\n3,1,12.209,1,1\n"
    "4,off,16.397,off,off\n",
    "a label like a statistic": "Hold,1,4.096\nMax,2,8.138\nHold,3,12.209\nHold,4,16.397\n",
    "a note like a statistic": "1,7,4.096,\n2,7,8.138,max\n3,7,12.209,\n4,7,16.397,mean\n",
    "the last column left off": "t,a,U,n\n1,7,4.096,1\n2,7,8.138\n3,7,12.209,1\n4,7,16.397,1\n",
    "cut in a later one": "t,a,U,b,c\n1,7,4.096,1,1\n2,7,8.138,1,1\n3,7,12.209,1,1\n4,7,16.397,1",
    "a footer with a time": rows("09:00:0{n},7,{mv}") + "\ndone\nokay\n\n09:55:17,volts,degC,1.2\n",
    "a message with a time": rows("09:00:0{n},7,{mv}") + "09:00:09,logging stopped\n",
    "a footer that counts": rows("{n} 7 {mv}") + "4 samples logged\n\nBye\n",
    "a footer that names": rows("09:00:0{n},7,{mv},1") + "09:55:17,bVolts,degC0,degC1\n",
    "a footer with a number": "\tt\tU\tx\n" + rows("\t{n}\t{mv}\t{x}") + "\nTUNING\nP\t1.2\n",
    "a footer of settings": "t,n,U\n" + rows("{n},7,{mv}") + "Offset,0,0.125\nEnd\n",
}  # fmt: skip

ESPHOME = "[09:1{n}:05][D][sensor:093]: "
TURNS = {
    "pairs after a banner": ("Oven probe ready\n" + rows("C = {x}\nF = {f}"), SHOWN, "F"),
    "pairs with colons": ("MAX31856 test\n" + rows("TC1: {x} mV\nTC2: {mv} mV"), {}, "TC2"),
    "stamped pairs": (rows("09:00:0{n}.1 -> A = {x} C\n09:00:0{n}.2 -> B = {c} C"), SHOWN, "B"),
    "labels and spaces": (rows("TC1 {x} mV\nTC2 {mv} mV"), {}, "TC2"),
    "labels and commas": (rows("left,{x}\nright,{mv}"), {"emf_unit": "mV"}, "right"),
    "a channel column": ("t,channel,U (mV)\n" + rows("{n},A,{x}\n{n},B,{mv}"), {}, "B"),
    "a channel column last": ("t,U (mV),Sensor\n" + rows("{n},{mv},A\n{n},{x},B"), {}, "A"),
    "strict turns": ("t,where,U (mV)\n" + rows("{n},top,{x}\n{n},floor,{mv}"), {}, "floor"),
    "numbered channels": ("t,Ch,U (mV)\n" + rows("{n},101,{x}\n{n},102,{mv}"), {}, "102"),
    "small channel numbers": ("t,Ch,U (mV)\n" + rows("{n},1,{x}\n{n},2,{mv}"), {}, "Ch 2"),
    "out of turn": ("entity_id,state,time\noven,100,09:00:01\noven,200,09:00:02\n"
        "room,21,09:00:03\n"
        "oven,300,09:00:04\nroom,22,09:00:05\nroom,21,09:00:06\noven,400,09:00:07\n",
        SHOWN, "oven"),
    "each in its unit": ("t,name,value,unit\n" + rows("{n},a,{x},°C\n{n},b,{f},°F\n{n},c,50,%"),
        SHOWN, "b"),
    "named by their units": ("t,Value,Unit\n" + rows("{n},{x},T1 °F\n{n},{f},T2 °F"), SHOWN, "T2"),
    "two values a row": ("t,ch,U (mV),gain\n" + rows("{n},A,{x},8\n{n},B,{mv},8"), {}, "B"),
    "messages": (rows(ESPHOME + "'Lid': Got temperature={x}°C\n" + ESPHOME
        + "'Big pit': Got temperature={c}°C"), SHOWN, "Big pit"),
    "sentences": (rows(ESPHOME + "'Lid': Sending state {x} °C with 1 decimals\n" + ESPHOME
        + "'Big pit': Sending state {c} °C with 1 decimals"), SHOWN, "Big pit"),
}  # fmt: skip


@pytest.mark.parametrize("name", HEADINGS)
def test_headings(name):
    text, options = HEADINGS[name]
    check(text, **options)


@pytest.mark.parametrize("name", UNITS)
def test_units_wherever_the_file_gives_them(name):
    text, column = UNITS[name]
    check(text, column=column, **SHOWN)


def test_negatives_in_brackets_are_no_units_under_a_row_of_channels():
    assert read_log(b"1,3\n(0.400),(0.392)\n(0.778),(0.392)\n").rows == 3


@pytest.mark.parametrize("name", ROWS)
def test_other_columns_cost_no_row_and_footers_add_none(name):
    check(ROWS[name], column=3, emf_unit="mV")


@pytest.mark.parametrize("name", TURNS)
def test_series_that_take_turns(name):
    text, options, column = TURNS[name]
    check(text, column=column, **options)
    with pytest.raises(QuestionError, match="Choose"):
        converted(text, **options)


def test_a_junction_that_takes_its_turn_serves_its_own_scan():
    lines = (
        "1,TC,3.096,mV\n1,CJ,25,C\n2,TC,8.138,mV\n2,CJ,0,C\n3,TC,9,mV\n4,TC,15.397,mV\n4,CJ,25,C\n"
    )
    check(f"t,channel,value,unit\n{lines}", [100, 200, BAD, 400], reference_column="CJ")


def test_the_shared_column_can_still_be_converted_whole():
    text = "t,channel,U (mV)\n1,A,4.096\n1,B,8.138\n2,A,12.209\n2,B,16.397\n"
    result = convert_log(text.encode(), "K", column=3)
    assert result.temperatures == pytest.approx(GOOD, abs=0.03)
    assert "not separated" in result.notes[0]


@pytest.mark.parametrize("states", [("On", "Off"), ("heat", "heat", "cool", "cool")])
def test_a_state_is_no_channel(states):
    lines = (f"{n},{states[n % len(states)]},{mv}\n" for n, mv in enumerate(EMFS))
    check("t,mode,U (mV)\n" + "".join(lines))


@pytest.mark.parametrize(
    "message",
    [
        "[09:11:35][W][sensor:050]: Got invalid value from MAX6675Sensor (0x01D4)",
        "[09:18:02][I][ota:152]: Boot seems successful, resetting boot loop counter.",
        "[09:18:02][I][wifi:152]: Signal strength: -61 dB",
        "[09:18:02][W][api:100]: Retrying in 5 seconds",
    ],
)
@pytest.mark.parametrize(
    "reading", ["Got temperature={c}°C", "Sending state {c} °C with 1 decimals"]
)
def test_readings_among_messages(message, reading):
    text = rows(f"{ESPHOME}'Pit': {reading}\n{message}") + f"{message}\n" * 3
    assert [t for t in converted(text, **SHOWN) if t == t] == pytest.approx(GOOD, abs=0.03)


@pytest.mark.parametrize(
    "cell", ["(1.889)", "( 1.889 )", "1.889-", "(1.889) mV", "(1.889 mV)", '"(1,889)"', "（1.889）"]
)
def test_accounting_negatives(cell):
    mark = "," if "," in cell else "."
    check(f"t;U (mV)\n1;{cell}\n2;4{mark}096\n3;{cell}\n", [-50, 100, -50])


@pytest.mark.parametrize(
    ("heading", "values", "stuck"),
    [
        ("°C", [-270.0, 26.4, 41.9], [0]),
        ("°C", [-270.0], [0]),
        ("°F", [80.1, -454.0, 82.3], [1]),
        ("K", [300.1, 3.15, 301.2], [1]),
        ("°C", [26.4, 41.9, 1372.0, 77.3], [2]),
        ("°F", [80.1, 81.0, 2501, 2501.6], [2, 3]),
        ("°C", [1350, 1360, 1370, 1372, 1372], [3, 4]),
        ("°C", [1350, 1360, 1372], []),
        ("°C", [-269.0, -196.0, -269.0], []),
    ],
)
def test_a_stuck_value_at_the_end_of_the_range(heading, values, stuck):
    text = f"Temp ({heading})\n" + "".join(f"{value}\n" for value in values)
    result = convert_log(text.encode(), "K", **SHOWN)
    assert [i for i, s in enumerate(result.statuses) if s.startswith("stuck")] == stuck
    assert [i for i, t in enumerate(result.temperatures) if t != t] == stuck


@pytest.mark.parametrize(
    "key", ["TC 1 (mV)", "TC1(mV)", "tc 1 [mv]", "ＴＣ１（ｍＶ）", "TC\xa01\u3000(mV)", "TC 1"]
)
@pytest.mark.parametrize("name", ["TC 1 (mV)", "TC 1（mV）", "TC1 [mV]"])
def test_names_match_whatever_their_brackets_and_spaces(name, key):
    check(f"TC 2 (mV),{name}\n" + rows("{x},{mv}"), column=key)


@pytest.mark.parametrize(
    ("heading", "cell", "symbol"),
    [
        ("CJ (Ω)", "109.35", "Ω"),
        ("CJ [kOhm]", "10.2", "kΩ"),
        ("CJ\ns,mV,ohms", "109.35", "Ω"),
        ("CJ", "109.35 Ω", "Ω"),
        ("CJ,Unit", "109.35,Ohm", "Ω"),
        ("CJ_mA", "12.0", "mA"),
        ("CJ (%)", "25.0", "%"),
        ("CJ (counts)", "25", "counts"),
    ],
)
def test_a_foreign_unit_is_named(heading, cell, symbol):
    text = f"t,TC (mV),{heading}\n1,-1.274,{cell}\n2,-1.274,{cell}\n"
    for options in ({"reference_column": 3}, {"column": 3}, {"column": 3, **SHOWN}):
        with pytest.raises(QuestionError, match=f"is in {symbol}"):
            converted(text, **options)


@pytest.mark.parametrize(
    "text",
    [
        "Method\t1: Ramp to 400.00 °C\nStartOfData\n0.0\t26.4\n2.5\t41.9\n4.5\t77.3\n",
        "Sample,Chalk at 25 °C\nFile,run\nData\n0.0,26.4\n2.5,41.9\n4.5,77.3\n",
        "Sample,Chalk\nSetpoint 400 °C,Hold\n0.0,26.4\n2.5,41.9\n4.5,77.3\n",
        "Ramp 20 °C/min\tHold 400 °C\nStartOfData\n0.0\t26.4\n2.5\t41.9\n4.5\t77.3\n",
        "Reference,Output\n26.4,0.5\n41.9,0.7\n",
        "Time,Weight\n0,9.5\n1,9.4\n",
    ],
)
def test_no_column_is_picked_without_evidence(text):
    with pytest.raises(QuestionError) as caught:
        converted(text, **SHOWN)
    question = caught.value.question
    assert (question.field, len(question.choices)) == ("columns", 2)


def test_a_first_row_is_kept_that_only_the_second_resembles():
    check("min,U (mV)\nabout 0,4.1\n1,8.1\n2,12.209\n3,16.397\n", [100.09, 199.04, 300, 400])


def test_converting_no_row_is_a_question():
    with pytest.raises(QuestionError, match="No row of column “U”"):
        converted("t,U\n1,4.096 mA\n2,8.138 mA\n", column=2, emf_unit="mV")
    check("t,U (mV)\n1,OVER\n2,OVER\n", [BAD, BAD])


def test_the_total_includes_lines_left_out_that_look_like_data():
    text = "t,U (mV)\n" + rows("{n},{mv}") + "\nafter,20.644\nMean,10.210\n"
    (channel,) = convert_log(text.encode(), "K").channels
    assert (channel.total, channel.counts()) == (5, {"left out as not data": 1})
    assert read_log(text.encode()).in_doubt
    check(text, [*GOOD, 500], data_line=7)


def test_lines_can_be_corrected():
    text = "U\nin mV, I think\n" + rows("{mv}") + "1.5\n"
    check(text, [100, 300, 400], header_line=1, skip_line=[2, 4], last_data_line=6, emf_unit="mV")
    check("t,U\nRange,mV\n" + rows("{n},{mv}"), header_line=1, units_line=2)
    lines = read_log(text.encode(), skip_line=4).lines
    assert [(line.text, line.reason) for line in lines.excerpt if line.number == 4] == [
        ("8.138", "as asked")
    ]


@pytest.mark.parametrize("clock", ["{}.5", "09:{:02}:00"])
@pytest.mark.parametrize(
    ("odd", "kept"),
    [("# paused", 0), ("t,U (mV)", 0), ("", 0), ("Mean,4.1", 0), ("door opened", 1), ("{},1,2", 1)],
)
def test_one_odd_line_is_noticed_anywhere_among_plain_rows(clock, odd, kept):
    plain = [f"{clock.format(n)},4.096" for n in range(60)]
    for place in (2, 3, 30, 38, 39, 40, 41, 58):
        lines = ["t,U (mV)", *plain[:place], odd.format(clock.format(place)), *plain[place:], ""]
        expected = [100] * place + [BAD] * kept + [100] * (60 - place)
        check("\n".join(lines), expected)
