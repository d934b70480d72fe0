-- title: The turbine generates no more than three times what it did
-- cite: AM0018 v03 step 9
-- grain: project_id, year
-- check: generation-implausible
-- section: quality
-- note: A wrong unit on either side would hide lost generation.
-- message: In {year} the turbine generated {observed:,.0f} MWh, over three times its baseline for those days and that
--   production. Check the units of turbine_generation and baseline_generation.
-- highest: [MWh] Three times the baseline's generation
select
    lost.project_id,
    lost.year,
    lost.generated_mwh as observed,
    3 * (lost.generated_mwh + greatest(lost.by_production_mwh, lost.by_year_mwh)) as highest
from {{ ref('am0018_lost_generation') }} as lost
