-- title: How long each campaign holds, and its highest upper bound
-- cite: AM0054 v01, baseline emissions, option B
-- grain: project_id, boiler, valid_from
-- highest_tested_efficiency: [fraction] The highest upper bound at any tested load; ruling am0054-untested-load
-- valid_until: The day before the next campaign, 2200 for the last
select
    band.project_id,
    band.boiler,
    band.valid_from,
    max(band.upper_efficiency) as highest_tested_efficiency,
    coalesce(min(later.valid_from) - 1, make_date(2200, 12, 31)) as valid_until
from {{ ref('regression_band') }} as band
left join {{ ref('regression_campaigns') }} as later
    on later.project_id = band.project_id and later.boiler = band.boiler and later.valid_from > band.valid_from
group by all
