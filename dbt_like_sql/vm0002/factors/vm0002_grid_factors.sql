-- title: The grid's emission factor
-- cite: VM0002, baseline emissions from electricity generation
-- grain: project_id, year
-- build_margin_t_mwh: EF_BM [t CO2/MWh] Option 1, the build margin; ruling vm0002-grid-factor
-- combined_margin_t_mwh: EF_CM [t CO2/MWh] Option 2, the combined margin at 50/50; ruling vm0002-grid-factor
-- factor_t_mwh: EGEF_BL,CO2,y [t CO2/MWh] The lower of the build and the combined margin
-- lower_margin: Which of them that is
select
    margins.project_id,
    margins.year,
    min(margins.build_margin_t_mwh) as build_margin_t_mwh,
    min((margins.build_margin_t_mwh + margins.operating_margin_t_mwh) / 2) as combined_margin_t_mwh,
    least(build_margin_t_mwh, combined_margin_t_mwh) as factor_t_mwh,
    case when build_margin_t_mwh <= combined_margin_t_mwh then 'build margin' else 'combined margin' end as lower_margin
from {{ ref('vm0002_margins') }} as margins
group by margins.project_id, margins.year
