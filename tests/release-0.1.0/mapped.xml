<sheet><face name="SA" weight="G"/><points>14</points><block><row value="باب البيت"/></block></sheet>
