-- title: Of a year's samples of a fuel, all or none say how much fuel they stand for
-- cite: TOOL03 v02, section III
-- grain: project_id, year, fuel
-- ruling: tool03
-- check: fuel-deliveries-incomplete
-- message: The samples of '{fuel}' in {year} cannot be weighted: {lacking}.
-- subject: {fuel}
-- samples: How many samples there are
-- is_weighted: A sample gives a quantity
-- lacking: What is wrong, and the remedy; nullable
select
    samples.project_id,
    samples.year,
    samples.fuel,
    min(samples.file) as file,
    min(samples.line) as line,
    count(*) as samples,
    max(samples.quantities) > 0 as is_weighted,
    case
        when max(samples.quantities) > 1 then 'rows of one sample give different quantities. Name each row under `sample`'
        when not is_weighted or count(*) = 1 then null
        when min(samples.quantities) = 0 then 'some have no `quantity`. Give it in each row, or in none'
        when count(samples.energy_gj) < count(*) then 'one has no ncv in the unit of its `quantity`. Add it, or a density'
    end as lacking,
    lacking is null as passed
from {{ ref('fuel_deliveries') }} as samples
group by samples.project_id, samples.year, samples.fuel
