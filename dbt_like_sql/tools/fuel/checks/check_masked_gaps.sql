-- title: A month with fewer fuels than usual is no more efficient than the complete months
-- cite: Conservation of energy
-- grain: project_id, year, month, equipment
-- ruling: masked-gap
-- check: fuel-gap-masked
-- section: quality
-- message: In {year}-{month:02d} the fuel log{equipment:of} has fewer fuels than usual, and implies an efficiency of
--   {observed:.1%} where no complete month exceeds {highest:.1%}. Add the missing row, with 0 if that fuel was not burnt.
-- subject: {year}-{month:02d}{equipment:of}
-- observed: [fraction] The month's implied efficiency
-- highest: [fraction] That of the best complete month
select
    short.project_id,
    short.year,
    short.month,
    short.equipment,
    short.file,
    short.line,
    short.efficiency as observed,
    max(complete.efficiency) as highest
from {{ ref('fuel_month_efficiencies') }} as short
left join {{ ref('fuel_month_efficiencies') }} as complete
    on complete.project_id = short.project_id and complete.equipment = short.equipment and complete.is_complete
where not short.is_complete
group by all
