import $ from 'jquery';

// jquery-migrate reads this as it loads. Otherwise it warns of every old call that jQuery Mobile makes.
Object.assign($, { migrateMute: true });

export default $;
