# The tables of docs/validation/kato2005.md, from the summaries that scripts/kato2005 names.

def rounded(places): pow(10; places) as $scale | . * $scale | round / $scale + 0;
def row: "| " + (map(tostring) | join(" | ")) + " |";
def table(title; header; rows): "", title, "", (header | row), (header | map("---") | row), (rows | row);

def level_over(other): 20 * (.amplitude / other.amplitude | log10);
def phase_over(other): (.phase - other.phase + 900) as $lag | $lag - 360 * ($lag / 360 | floor) - 180;
def against(other): "\(level_over(other) | rounded(2)) dB, \(phase_over(other) | rounded(1))°";
def at(r; angle): first(.microphones[] | select(.r == r and .angle == angle));

# The probe from which the amplitude times sqrt(r) stays within `decibels` of its value at r = 50.
def law_from(far; decibels):
    [.points[] | select(.r <= 70)
     | {r, off: (level_over(far) + 10 * (.r / 50 | log10) | fabs > decibels)}]
    | ([.[] | select(.off).r] | max // 0) as $last
    | [.[].r | select(. > $last)] | min // infinite | rounded(1);

[45, 90, 135] as $angles
| ($angles | map("\(.)°")) as $heads
| $paper[0] as $paper
| table("The flow"; ["Grid", "St", "Mean drag", "Lift amplitude"];
      (["180 x 200", $paper], ["90 x 100", $pml10[0]])
      | [.[0], (.[1].bodies[0] | .strouhal, .drag_mean, .lift_amplitude | rounded(4))]),
  table("The tone against Curle's first term"; ["r"] + $heads;
      (20, 30, 40, 50, 60, 70) as $r
      | [$r, ($angles[] as $angle | $paper | at($r; $angle) | against(.curle.first))]),
  table("At r = 40"; ["Change"] + $heads;
      (["q = 0, against the paper's case", $no_q[0], $paper],
       ["Uniform sound speed, against the paper's case", $uniform[0], $paper],
       ["90 x 100, against 180 x 200", $pml10[0], $paper],
       ["90 x 100, PML of 20 cells against 10", $pml20[0], $pml10[0]]) as [$name, $one, $other]
      | [$name, ($angles[] as $angle | ($other | at(40; $angle)) as $base
                 | $one | at(40; $angle) | against($base))]),
  table("The inverse square-root law"; ["Angle", "Exponent", "Within 1 dB from r =", "Within 0.5 dB from r ="];
      $paper.decay[] | .angle as $angle | ($paper | at(50; $angle)) as $far
      | ["\($angle)°", (.exponent | rounded(3)), law_from($far; 1), law_from($far; 0.5)]),
  table("Error against points per wavelength"; ["Points", "Exact source", "Cylinder"];
      [$source[0], $cylinder[0]] | map(.wavelength[0].runs) | transpose[]
      | [.[0].points_per_wavelength,
         (.[] | "\(.level_error | rounded(2)) dB, \(.phase_error | rounded(1))°")]),
  "",
  "Exact source: " + $source[0].findings[0],
  "Cylinder: " + $cylinder[0].findings[0]
