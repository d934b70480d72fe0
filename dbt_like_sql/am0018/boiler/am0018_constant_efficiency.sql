-- title: The baseline efficiency, where it does not depend on load
-- cite: AM0018 v03, monitoring of η_b, note 2 (i) to (iii)
-- grain: project_id, period_start
-- efficiency: η_BL [fraction] Baseline efficiency
select
    periods.project_id,
    periods.period_start,
    periods.year,
    case
        when settings.efficiency_source = 'measured' then periods.baseline_efficiency
        when settings.efficiency_source = 'manufacturers' then max(makers.efficiency)
        else 1.0
    end as efficiency
from {{ ref('periods') }} as periods
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('manufacturer_efficiencies') }} as makers using (project_id)
where settings.efficiency_source <> 'curve'
group by periods.project_id, periods.period_start, periods.year, periods.baseline_efficiency, settings.efficiency_source
