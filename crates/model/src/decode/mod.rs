//! From the network's answers to characters with their ink, grouped into words.

mod anchors;
mod consensus;
mod dots;
mod forced;
mod grouping;
mod guided;
mod missed;
mod naming;
mod numbers;
mod ownership;
mod shares;
mod strays;
mod version_1;
mod votes;

use tajzia_core::{Character, Ink, Subword, Word, script};

use self::anchors::Anchor;
pub use self::forced::GuideSign;
use self::grouping::Spaced;
use self::shares::Shares;
use self::votes::VoteMap;
use crate::language_model::LanguageModel;
use crate::network::Outputs;
use crate::normalise::LineTransform;

/// The words of the line whose ink is `components`.
pub(crate) fn words(
    outputs: &Outputs,
    language: &LanguageModel,
    components: Vec<Ink>,
    transform: &LineTransform,
) -> Vec<Word> {
    let mut anchors = anchors::find(outputs, language);
    if anchors.is_empty() {
        return unread(outputs, &components);
    }
    let mut map = VoteMap::collect(&components, outputs, &anchors, transform);
    if !outputs.alphabet.is_version_1()
        && missed::restore(&mut anchors, &map.votes, outputs, transform.cell_area())
    {
        map = VoteMap::collect(&components, outputs, &anchors, transform);
    }
    let shares = ownership::share_ink(map, &anchors, components, transform);
    in_words(shares, &anchors, outputs, transform)
}

/// The same, for a line that may hold the signs of `guide`. `keys` has the key of each class.
pub(crate) fn guided_words(
    outputs: &Outputs,
    guide: &[GuideSign],
    keys: &[Option<char>],
    components: Vec<Ink>,
    transform: &LineTransform,
) -> Vec<Word> {
    let (anchors, signs): (Vec<_>, Vec<_>) = guided::find(outputs, guide, keys).into_iter().unzip();
    if anchors.is_empty() {
        return unread(outputs, &components);
    }
    let map = VoteMap::collect(&components, outputs, &anchors, transform);
    let mut shares = ownership::share_ink(map, &anchors, components, transform);
    shares.characters.iter_mut().zip(signs).for_each(|(character, sign)| character.offset = sign);
    in_words(shares, &anchors, outputs, transform)
}

fn in_words(
    shares: Shares,
    anchors: &[Anchor],
    outputs: &Outputs,
    transform: &LineTransform,
) -> Vec<Word> {
    let mut line = named(shares.characters, anchors, outputs);
    if !outputs.alphabet.is_version_1() {
        strays::restore(&mut line, shares.strays, transform);
        numbers::close_up(&mut line);
        dots::balance(&mut line, transform);
    }
    grouping::group(line, outputs.alphabet)
}

/// A line in which no character was found is one unreadable character.
fn unread(outputs: &Outputs, components: &[Ink]) -> Vec<Word> {
    let mut unread = strays::unreadable(Ink::union_of(components));
    unread.text.take_if(|_| outputs.alphabet.is_version_1());
    vec![Word::new(vec![Subword::new(vec![unread])])]
}

/// The `characters` that got any ink, with the text of their `anchors`.
fn named(characters: Vec<Character>, anchors: &[Anchor], outputs: &Outputs) -> Vec<Spaced> {
    let (mut named, mut is_spaced) = (Vec::<Spaced>::new(), false);
    for (index, (anchor, mut character)) in anchors.iter().zip(characters).enumerate() {
        is_spaced |= anchor.starts_word;
        if character.body.is_empty() {
            continue;
        }
        let text = naming::text(&character, anchor, &anchors[index + 1..], outputs);
        character.text = (!text.is_empty()).then_some(text);
        character.kind = anchor.traits.kind;
        character.confidence = character.confidence.map(|cut| cut * anchor.confidence);
        let breaks_join = is_spaced
            && anchor.is_letter()
            && anchors[..index].last().is_some_and(|last| last.traits.joins_next);
        if breaks_join
            && outputs.is_half_space(anchor.column)
            && let Some((_, Character { text: Some(text), .. })) = named.last_mut()
        {
            text.push(script::HALF_SPACE);
            is_spaced = false;
        }
        named.push((std::mem::take(&mut is_spaced), character));
    }
    named
}
