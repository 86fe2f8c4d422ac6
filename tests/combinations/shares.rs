//! A share after every sequence of up to three steps: the cost must still pay for every real step.

use crate::steps::replays;
use crate::support::{read, seeds};
use crate::systems::measured;
use tuplab::random::Random;
use tuplab::{Deadline, Verdict};

/// Only `main` and `walk` take strict steps, so the cost of `main` holds only if the share does.
const PROOF: &str = "[0] = <0, 0>\n[s] x = <0, x + 1>\n[both] x y = <0, 0>\n\
    [f] x = <0, x + 1>\n[g] x = <0, x + 1>\n[walk] x = <x, 0>\n[main] x = <x + 1, 0>\n\
    share x between f x, g x\n";

#[test]
fn no_share_hides_a_real_step_after_any_three_steps() {
    let (mut accepted, mut too_cheap) = (0, 0);
    for seed in seeds(12) {
        let random = &mut Random::new(seed);
        let f = random.pick(&["s (g x)", "s (g x)", "s (f x)", "s x"]);
        let g = random.pick(&["f x", "f x", "0", "s (f x)", "s 0"]);
        let shared = random.pick(&["x", "(s x)"]);
        let text = format!(
            "0 : nat\ns, f, g, walk, main : nat -> nat\nboth : nat -> nat -> nat\n\
             f (s x) ->= {f}\ng (s x) ->= {g}\nwalk (s x) -> walk x\n\
             main {shared} -> both (walk (f {shared})) (walk (g {shared}))\n"
        );
        let trs = read(&text).trs;
        let starts = measured(&trs, &[3, 4, 5, 6, 7], random);
        let pays = starts.iter().all(|(start, real)| *real < start.size() as u64);
        too_cheap += usize::from(!pays);
        for (_, statements) in replays(&trs).into_iter().step_by(9) {
            let whole = format!("{text}{statements}{PROOF}");
            if tuplab::check::check(&read(&whole), Deadline::NEVER).verdict() == Verdict::Compatible
            {
                assert!(pays, "{whole}");
                accepted += usize::from(!statements.is_empty());
            }
        }
    }
    assert!(accepted >= 10 && too_cheap >= 2, "{accepted} {too_cheap}");
}
