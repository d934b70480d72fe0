-- title: How much of the tests' scatter the curve explains
-- cite: AM0054 v01 eq. 11
-- grain: project_id, boiler, valid_from
-- note: No figure rests on these. They let a verifier recompute σ as the root of (1 − R²) × total_squares / (N − n − 1).
-- explained_squares: Σ (f(HG_x) − η)² [] For a straight line, b_1² × Σ (HG_x − HG)²
-- total_squares: Σ (η_x − η)² [] The scatter of the tests about their mean
-- r_squared: R² [] The share explained; cite AM0054 v01 eq. 11; ruling am0054-sigma; nullable
select
    band.project_id,
    band.boiler,
    band.valid_from,
    sum(pow(band.fitted - campaigns.mean_efficiency, 2)) as explained_squares,
    sum(pow(band.efficiency - campaigns.mean_efficiency, 2)) as total_squares,
    explained_squares / nullif(total_squares, 0) as r_squared
from {{ ref('regression_band') }} as band
join {{ ref('regression_campaigns') }} as campaigns using (project_id, boiler, valid_from)
group by band.project_id, band.boiler, band.valid_from
