-- title: Production is in one kind of unit throughout
-- cite: AM0018 v03 step 11
-- grain: project_id
-- check: production-units-differ
-- voids: am0018_shifts, am0018_baseline_shifts
-- message: nameplate_per_shift is in {unit}, but production is also given in {other_unit}. Use one kind of unit, such as
--   mass, for the nameplate, every log of shifts, the curve and baseline_production.
-- other_unit: A unit that differs; nullable
select
    terms.project_id,
    terms.unit,
    min(units.unit) filter (where units.unit <> terms.unit) as other_unit,
    min(units.file) filter (where units.unit <> terms.unit) as file,
    other_unit is null as passed
from {{ ref('am0018_baseline_terms') }} as terms
join {{ ref('am0018_production_units') }} as units using (project_id)
where terms.is_first
group by terms.project_id, terms.unit
