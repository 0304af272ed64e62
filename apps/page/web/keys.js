// What the server says of its keys, and which of them a case needs. `held` is a state of state.js.

/** The questions, joints, keys and examples. See apps/page/form.hpp. */
export const form = {};

export const words = text => text.split(' ').filter(Boolean);
export const keyNamed = name => form.keys.find(key => key.name === name);
export const fileKeys = () => form.keys.filter(key => key.kind === 'file');

export const question = held => form.questions.find(each => each.command === held.command);
export const unitsOf = held => held.values.units === 'in' ? 'in' : 'mm';
export const unitOf = (key, held) => key.units[unitsOf(held) === 'in' ? 1 : 0];
export const jointName = held => held.values.joint || ('outline' in held.values ? 'outline' : '');
export const chosenJoint = held => form.joints.find(each => each.name === jointName(held));

/** Whether the question, or the one that it borrows keys from, is among these commands. */
function isForQuestion(commands, held) {
  const {command, borrows} = question(held) || {};
  const lender = borrows && borrows.with in held.values && borrows.from;
  return words(commands).some(each => each === command || each === lender);
}

export const serves = (key, held) => isForQuestion(key.commands, held);
/** Whether the case gives a key, and the question reads it. */
export const isInUse = (key, held) => key.name in held.values && serves(key, held);
export const fitsJoint = (key, held) => !key.joints || words(key.joints).includes(jointName(held));

/** Whether the question and the joint need a key, and no other key has said the same already. */
export function isAsked(key, held) {
  const holds = condition => {
    const [name, value] = condition.split('=');
    return value === undefined ? name in held.values : held.values[name] === value;
  };
  return isForQuestion(key.asked_by, held) && fitsJoint(key, held) &&
    (!key.asked_with || words(key.asked_with).some(holds)) &&
    !key.rivals.some(rival => isInUse(keyNamed(rival), held));
}

/** The words of a choice that suit the question and the joint. */
export function choicesOf(key, held) {
  const cracks = key.name === 'crack' && chosenJoint(held) && chosenJoint(held).cracks[held.command];
  return cracks || key.choices;
}
