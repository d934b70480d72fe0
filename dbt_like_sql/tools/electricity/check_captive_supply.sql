-- title: Captive plants that are the only source generated what the project consumed
-- cite: Conservation of energy
-- grain: project_id, year
-- check: captive-supply-short
-- message: In {year} the project consumed {consumed_mwh:,.1f} MWh, but its captive plants generated {generated_mwh:,.1f}
--   MWh. Check captive_generation, or set electricity_source to grid_and_captive.
-- consumed_mwh: [MWh] Electricity consumed
-- generated_mwh: [MWh] Electricity generated
select
    consumed.project_id,
    consumed.year,
    consumed.energy_mwh as consumed_mwh,
    coalesce(sum(output.generated_mwh) filter (where output.year is not null), 0) as generated_mwh,
    consumed_mwh <= generated_mwh * (1 + 0.000000001) as passed
from {{ ref('electricity_years') }} as consumed
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('captive_output') }} as output using (project_id, year)
where settings.electricity_source = 'captive'
group by consumed.project_id, consumed.year, consumed.energy_mwh
