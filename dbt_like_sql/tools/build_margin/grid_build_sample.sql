-- title: Whether each unit is in the build margin's sample, and why
-- cite: TOOL07 v01.1, step 4
-- grain: project_id, row_id
-- ruling: tool07-build-margin
-- filters: units, days
-- reason: Why it is in or out
-- in_sample: It is in the sample
select
    samples.project_id,
    samples.grid,
    units.row_id,
    units.data_year,
    units.plant,
    units.unit_name,
    units.commissioned,
    case
        when days.is_chosen and not days.is_old then 'among the newest'
        when days.is_cdm and refills.is_refilled and targets.young_mwh + days.newer_mwh < targets.target_mwh then 'CDM refill'
        when days.is_cdm then 'CDM unit'
        when refills.is_refilled and targets.cdm_mwh + days.newer_mwh < targets.target_mwh then 'older refill'
        when days.is_chosen then 'over ten years old'
        else 'not among the newest'
    end as reason,
    reason in ('among the newest', 'CDM refill', 'older refill') as in_sample
from {{ ref('build_margin_samples') }} as samples
join {{ ref('power_units') }} as units on units.project_id = samples.grid and units.data_year = samples.data_year
join {{ ref('grid_first_choices') }} as days
    on days.project_id = samples.project_id
    and days.data_year = units.data_year
    and days.commissioned = units.commissioned
    and days.is_cdm = (units.cdm_ref is not null)
join {{ ref('grid_refills') }} as refills on refills.project_id = samples.project_id and refills.data_year = units.data_year
join {{ ref('grid_build_targets') }} as targets on targets.project_id = samples.project_id and targets.data_year = units.data_year
