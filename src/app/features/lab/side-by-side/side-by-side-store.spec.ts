import { createEnvironmentInjector, EnvironmentInjector, ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideStateTesting, record } from '@state/testing';
import { NetworkStore } from '../../../core/network/network-store';
import { BASE_LATENCY } from './pretend-server';
import { Side, SideBySideStore } from './side-by-side-store';

describe('SideBySideStore', () => {
  beforeEach(() => void jasmine.clock().install().mockDate());
  afterEach(() => jasmine.clock().uninstall());

  const roundTrips = (count: number) => jasmine.clock().tick(count * BASE_LATENCY);
  const shown = ({ items = [] }: Side) => items.map(({ name }) => name).join();
  const stored = (side: Side) => side.stored.map(({ name }) => name).join();

  function setUp() {
    const handleError = jasmine.createSpy('handleError');
    TestBed.configureTestingModule({
      providers: [provideStateTesting(), { provide: ErrorHandler, useValue: { handleError } }],
    });
    const page = createEnvironmentInjector([SideBySideStore], TestBed.inject(EnvironmentInjector));
    const store = page.get(SideBySideStore);
    const sides = record(store.sides$);
    const both = <T>(read: (side: Side) => T) => sides.last!.map(read);
    roundTrips(1);
    return { page, store, sides, both, handleError, network: TestBed.inject(NetworkStore) };
  }

  it('shows a book on both sides after the same latency', () => {
    const { store, both, network } = setUp();
    network.change({ latency: 2 * BASE_LATENCY });
    store.add('Beloved');

    roundTrips(2);
    expect(both(shown)).toEqual(['Emma,Dune,Ulysses', 'Emma,Dune,Ulysses']);
    roundTrips(1);
    expect(both(shown)).toEqual(['Emma,Dune,Ulysses,Beloved', 'Emma,Dune,Ulysses,Beloved']);
  });

  it('parts over two removals, and agrees in the end', () => {
    const { store, both } = setUp();
    store.remove('Emma');
    store.remove('Dune');
    expect(both(shown)).toEqual(['Emma,Dune,Ulysses', 'Ulysses']);

    roundTrips(1);
    expect(both(stored)).toEqual(['Dune,Ulysses', 'Ulysses']);
    roundTrips(2);
    expect(both(shown)).toEqual(['Ulysses', 'Ulysses']);
  });

  it('has both report a lost answer, and then find that the book was added', () => {
    const { store, both, network } = setUp();
    network.change({ lostAnswers: 100 });
    store.add('Beloved');
    network.turnOff();
    roundTrips(2);

    expect(both(({ writeError }) => !!writeError)).toEqual([true, true]);
    expect(both(shown)).toEqual(['Emma,Dune,Ulysses,Beloved', 'Emma,Dune,Ulysses,Beloved']);
  });

  it('gives both sides the same failures, where they are left to chance', () => {
    const { store, both, network } = setUp();
    let rolls = 0;
    spyOn(Math, 'random').and.callFake(() => (++rolls * 0.618) % 1);
    network.change({ lostRequests: 40, lostAnswers: 40 });
    for (let book = 0; book < 20; book++) store.add(`Book ${book}`);
    roundTrips(21);

    const [byHand, onTheKit] = both(({ exchanges }) =>
      exchanges.filter(({ label }) => label.startsWith('POST')).map(({ status }) => status),
    );
    expect(onTheKit).toEqual(byHand);
    expect(new Set(byHand)).toEqual(new Set(['answered', 'never arrived', 'answer lost']));
  });

  it('has only the kit load again when the network returns', () => {
    const { store, both, network } = setUp();
    network.change({ offline: true });
    store.refresh();
    roundTrips(1);
    expect(both(({ loadError }) => !!loadError)).toEqual([true, true]);

    network.turnOff();
    roundTrips(1);
    expect(both(({ loadError }) => !!loadError)).toEqual([true, false]);
  });

  it('leaves no staged failure to surface on another page', async () => {
    const { page, store, sides, network, handleError } = setUp();
    network.change({ offline: true });
    store.remove('Emma');
    store.add('Beloved');
    store.add('Middlemarch');
    sides.stop();
    page.destroy();
    roundTrips(2);
    await Promise.resolve();

    expect(handleError).not.toHaveBeenCalled();
  });
});
