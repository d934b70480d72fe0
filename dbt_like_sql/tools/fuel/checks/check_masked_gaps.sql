-- title: A month with fewer fuels than usual is no more efficient than the complete months
-- cite: Conservation of energy
-- grain: project_id, year, month, equipment
-- ruling: masked-gap
-- check: fuel-gap-masked
-- section: quality
-- message: In {year}-{month:02d} the fuel log{equipment:of} has fewer fuels than usual, and implies an efficiency of
--   {observed:.1%} where the complete months allow {highest:.1%}. Add the missing row, with 0 if that fuel was not burnt.
-- subject: {year}-{month:02d}{equipment:of}
-- observed: [fraction] The month's implied efficiency
-- best: [fraction] That of the best complete month; nullable
-- halfway: [fraction] Halfway from their mean to what a lost row would make of it; nullable
-- highest: [fraction] The higher of the two; nullable
select
    short.project_id,
    short.year,
    short.month,
    short.equipment,
    short.file,
    short.line,
    short.efficiency as observed,
    max(complete.efficiency) as best,
    avg(complete.efficiency) * (1 + short.lost_share / 2) as halfway,
    case when halfway > best then halfway else best end as highest
from {{ ref('fuel_month_efficiencies') }} as short
left join {{ ref('fuel_month_efficiencies') }} as complete
    on complete.project_id = short.project_id and complete.equipment = short.equipment and complete.is_complete
where not short.is_complete
group by short.project_id, short.year, short.month, short.equipment, short.file, short.line, short.efficiency, short.lost_share
