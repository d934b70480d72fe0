"""Values that stand apart from their other years, from the other records of their table, or from a declared range."""

import duckdb

_YEARS = """
create table year_levels as
with eras as (
    -- A project changes how much is burnt and made, so history's amounts are compared apart from the later ones.
    select readings.*, is_amount and year < year(project_start) as is_history,
        case when is_amount and year between year(span_start) and year(span_end) then
            (least(span_end, make_date(year, 12, 31)) - greatest(span_start, make_date(year, 1, 1)) + 1) / 366
        else 1 end as year_share
    from all_readings as readings join projects using (project_id) where kind = 'yearly'
), levels as (
    select *,
        list(rate) over (era rows between unbounded preceding and unbounded following exclude current row) as rest,
        list_filter(rest, lambda each: each > 0) as others, list_median(others) as level
    from eras window era as (partition by stream, is_history)
), agreed as (
    select *,
        case when len(others) < 3 then list_max(others) else list_sort(others)[len(others) // 2 + 1] end as middle,
        list_filter(others, lambda each: each between middle / 1.5 and middle * 1.5) as agreeing
    from levels
)
select *, list_median(agreeing) as usual,
    case when rate > 0 and len(rest) > 0 and len(others) = 0 then 'inf' else rate / coalesce(usual, level) end as ratio,
    case
        when len(rest) = 1 then case when is_amount then 8 else 5 end
        when len(agreeing) >= 2 and 2 * len(agreeing) > len(rest) then case when is_amount or is_ratio then 2 else 4 end
        when len(others) = len(rest) and (rate > 4 * list_max(others) or rate < list_min(others) / 4) then 4
    end as tolerance
from agreed;

insert into flagged
select stream, position, 'years', usual from year_levels as own
where ((direction >= 0 and ratio > tolerance) or (direction <= 0 and ratio < year_share / tolerance))
    and not (is_amount and exists (
        from year_levels as other
        where other.project_id = own.project_id and other.year = own.year and other.is_amount
            and case
                -- Another fuel took its place.
                when (other.table_name, other.field) = (own.table_name, own.field) then
                    other.owner = own.owner and other.series <> own.series and case
                        when own.ratio > 1 then other.ratio < 1 / 1.15
                        else other.rate > 0 and coalesce(other.ratio > 1.15, true)
                    end
                -- The plant's other amounts moved with it, as in a shutdown.
                else (starts_with(own.series, other.series) or starts_with(other.series, own.series)) and case
                    when own.ratio > 1 then other.ratio > sqrt(own.ratio) and not (own.is_history and own.ratio > 5)
                    else other.ratio < greatest(sqrt(own.ratio), 0.2)
                end
            end
    ))
"""

# Records that name different things, such as boilers, may differ in size, so more of them must agree. Where a
# slipped decimal explains a value, that says more than its fellows' median.
_RECORDS = """
insert into flagged
with levels as (
    select *, median(rate) over (partition by stream) as usual, names_things and not is_ratio as is_size,
        case when is_ratio then 3 else 5 end as far,
        min(rate, 3) filter (where rate > 0) over (partition by stream) as smallest,
        max(rate, 3) over (partition by stream) as largest
    from all_readings where kind = 'records'
)
select stream, position, 'fellows',
    coalesce(list_filter([rate / 10, rate * 10], lambda each: each between usual / 2 and usual * 2)[1], usual)
from levels
window fellows as (partition by stream)
qualify usual > 0 and count(*) over fellows >= case when is_size then 5 else 3 end
    and count_if(rate not between usual / 2.5 and usual * 2.5) over fellows
        <= greatest(1, count(*) over fellows / case when is_size then 10 else 4 end)
    -- It is also far from the nearest of them, which the end of an even spread is not.
    and ((direction >= 0 and rate > usual * far and (rate > 3 * largest[2] or rate > 6 * largest[3]))
        or (direction <= 0 and rate < usual / far and (rate < smallest[2] / 3 or rate < smallest[3] / 6)))
"""

_RANGES = """
insert into flagged
select stream, position, 'range', suggested_within(rate, lowest, typical, highest) from all_readings
where (direction >= 0 and rate > highest) or (direction <= 0 and rate < lowest)
"""


def flag_fellows(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute(";".join([_YEARS, _RECORDS, _RANGES]))
