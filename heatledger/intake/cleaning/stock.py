"""Use between two readings of a stock: the opening stock, plus deliveries, less the closing stock."""

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, joined, positions, starts_run, varies_within
from heatledger.intake.cleaning.periods import Calendar
from heatledger.intake.cleaning.shared_keys import tell_apart
from heatledger.intake.cleaning.streams import Stream
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.clock import DAY
from heatledger.limits import TOLERANCE

_TWO_READINGS = "is one of several stock readings at that time; if there are several tanks, map their names as `meter`"
_ROSE = "opens a period in which the stock rose by more than was delivered; a delivery may be missing"
_LOST_DELIVERY = "opens a period in which a delivery is rejected"
_OTHER_UNIT = "is not in the kind of unit of the deliveries or the next stock; give volumes a `density`"


def with_stock(table: TableBeingCleaned, streams: list[Stream], calendar: Calendar) -> list[Stream]:
    """The streams, with one of use in place of each fuel's deliveries and stock readings."""
    if not any(each.is_stock for each in streams):
        return streams
    fuels = table.codes(lambda group: tuple(map(group.values.get, table.keys)))
    result = []
    for _, index in positions(fuels[[each.group for each in streams]]):
        own = [streams[at] for at in np.arange(len(streams))[index]]
        tanks = [each for each in own if each.is_stock]
        drawn_on = [each for each in own if tanks and not each.is_stock and not each.accepted["whole"].any()]
        result += [each for each in own if not any(each is other for other in (*tanks, *drawn_on))]
        result += [_use(table, tanks, drawn_on, calendar)] if tanks else []
    return result


def _use(table: TableBeingCleaned, tanks: list[Stream], supplies: list[Stream], calendar: Calendar) -> Stream:
    (field,), nothing = table.amounts, tanks[0].accepted.take(slice(0))
    levels, discarded = _levels(table, tanks, f"={field}")
    times = levels[0]["start"]
    delivered = joined([nothing, *(each.accepted for each in supplies)]).sorted_by("start")
    lost = joined([nothing, *(each.lost for each in supplies)])
    _question_edges(table, delivered, times, calendar)
    rows = levels[0].take(slice(None, -1))
    rows["end"], rows["whole"] = times[1:], np.diff(times)
    bounds, stock = delivered["start"].searchsorted(times), np.sum([each[f"={field}"] for each in levels], axis=0)
    units = table.codes(lambda group: table.unit_of(group, field))
    used, terms, is_mixed = np.zeros(rows.size), np.zeros(rows.size, dtype=np.int32), np.zeros(rows.size, dtype=bool)
    for at in range(rows.size):
        between = delivered.take(slice(bounds[at], bounds[at + 1]))
        used[at] = stock[at] + between[f"={field}"].sum() - stock[at + 1]
        opening, closing = ([int(each["cell"][place]) for each in levels] for place in (at, at + 1))
        terms[at] = table.terms_index({"opening": opening, "delivered": between["cell"].tolist(), "closing": closing})
        groups = np.concatenate([between["group"], *(each["group"][at : at + 2] for each in levels)])
        is_mixed[at] = len(set(units[groups].tolist())) > 1
    rows[f"={field}"], rows["terms"] = np.maximum(used, 0), terms
    table.reject(rows, is_mixed, field, _OTHER_UNIT)
    # One that is rejected within the span has withheld its year already.
    outside = lost.where(~calendar.touches(lost)).sorted_by("start")
    table.reject(rows, np.diff(outside["start"].searchsorted(times)) > 0, field, _LOST_DELIVERY)
    table.reject(rows, used < -TOLERANCE * stock[:-1], field, _ROSE)
    sound = rows["fault"] == 0
    lost = joined([lost, rows.where(~sound)])
    return Stream(tanks[0].group, tanks[0].interval, rows.where(sound), lost, discarded, is_continuous=True)


def _levels(table: TableBeingCleaned, tanks: list[Stream], value: str) -> tuple[list[ReadingArrays], ReadingArrays]:
    """Each tank's readings at the times at which all were read, and the rejected ones."""
    levels, discarded = [], [each.discarded for each in tanks]
    for tank in tanks:
        rows = ReadingArrays(tank.accepted)
        unclear = varies_within(rows["start"], rows[value])
        if found := tell_apart(table, rows, "start"):
            unclear |= varies_within(rows["start"], found[0]) & ~varies_within(rows["start"], rows["file"])
        table.reject(rows, unclear, value[1:], _TWO_READINGS)
        discarded.append(rows.where(unclear))
        levels.append(rows.where(~unclear & starts_run(rows["start"])))
    times, counts = np.unique(np.concatenate([each["start"] for each in levels]), return_counts=True)
    return [each.where(np.isin(each["start"], times[counts == len(tanks)])) for each in levels], joined(discarded)


def _question_edges(table: TableBeingCleaned, delivered: ReadingArrays, times: Array, calendar: Calendar) -> None:
    """A delivery with no hour may have come on either side of the stock reading that opens or closes the span."""
    low, high = calendar.window
    days = calendar.clock.to_wall(delivered["start"])
    for edge, is_outside in ((times[times <= low][-1:], np.less), (times[times >= high][:1], np.greater_equal)):
        if len(edge):
            on_the_day = (days % DAY == 0) & (days // DAY == calendar.clock.to_wall(edge) // DAY)
            if len(index := (on_the_day & is_outside(delivered["start"], edge)).nonzero()[0]):
                what = f"A delivery of {table.name} has the date of the first or last stock reading, and is left out"
                remedy = "If it came between the readings, give it and the reading their times of day."
                year = int(calendar.years_at(edge)[0])
                table.report("delivery-at-stock-reading", "warning", year, what, remedy, delivered, index)
