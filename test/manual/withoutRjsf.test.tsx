// @vitest-environment jsdom
import { fireEvent, render, screen } from '@testing-library/react';
import { expect, test, vi } from 'vitest';
import { click, settle, submit } from '../support/form.js';
import '../support/setUpDom.js';
import { blocks, importBlock } from './pages.js';

const { StayForm } = await importBlock(blocks.find(({ code }) => code.includes('function StayForm')));

async function enter(label, value) {
  fireEvent.change(screen.getByLabelText(label), { target: { value } });
  await settle();
}

test("the manual's react-hook-form bounds, offers, requires and hides as `guide` says", async () => {
  const save = vi.fn();
  render(<StayForm save={save} />);
  await enter('Check-in', '2027-03-05');
  expect(screen.getByLabelText('Check-out')).toHaveAttribute('min', '2027-03-06');
  expect(screen.queryByLabelText('Plate')).toBeNull();

  await enter('Board', 'Half board');
  await click(screen.getByLabelText('By car'));
  expect(screen.getByLabelText('Plate')).toBeRequired();
  await enter('Plate', 'AB1');
  await click(screen.getByLabelText('By car'));
  await submit();
  expect(save.mock.lastCall[0]).toEqual({ checkin: '2027-03-05', board: 'Half board', byCar: false });
});
